package dev.succinct.suites.golden;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** All that an index says, as lines that two indexes can compare. */
final class Dump {
  private final List<String> lines = new ArrayList<>();

  private Dump() {}

  static List<String> of(IndexReader reader) throws IOException {
    Dump dump = new Dump();
    for (LeafReaderContext leaf : reader.leaves()) {
      dump.docs(leaf.reader());
      for (String field : new TreeSet<>(FieldInfos.getIndexedFields(leaf.reader()))) {
        dump.field(leaf.reader(), field);
      }
    }
    return dump.lines;
  }

  private void docs(LeafReader segment) throws IOException {
    Bits live = segment.getLiveDocs();
    for (int doc = 0; doc < segment.maxDoc(); doc++) {
      lines.add(doc + " " + (live == null || live.get(doc)));
    }
    Map<String, DocValuesType> types = new TreeMap<>();
    segment.getFieldInfos().forEach(field -> types.put(field.name, field.getDocValuesType()));
    // A companion holds pending keyword updates, which count by what they make of the keywords.
    types.keySet().removeIf(field -> field.startsWith("_succinct_"));
    for (Map.Entry<String, DocValuesType> field : types.entrySet()) {
      String name = field.getKey();
      switch (field.getValue()) {
        case NUMERIC, SORTED_NUMERIC -> numbers(name, DocValues.getSortedNumeric(segment, name));
        case SORTED, SORTED_SET -> keys(name, DocValues.getSortedSet(segment, name));
        case BINARY -> bytes(name, DocValues.getBinary(segment, name));
        case NONE -> lines.add(name + " has no values");
      }
    }
  }

  private void numbers(String field, SortedNumericDocValues values) throws IOException {
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      for (int left = values.docValueCount(); left > 0; left--) {
        lines.add(field + " " + doc + " " + values.nextValue());
      }
    }
  }

  private void keys(String field, SortedSetDocValues values) throws IOException {
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      for (int left = values.docValueCount(); left > 0; left--) {
        lines.add(field + " " + doc + " " + values.lookupOrd(values.nextOrd()).utf8ToString());
      }
    }
  }

  private void bytes(String field, BinaryDocValues values) throws IOException {
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      lines.add(field + " " + doc + " " + values.binaryValue());
    }
  }

  private void field(LeafReader segment, String field) throws IOException {
    IndexSearcher searcher = new IndexSearcher(segment);
    Terms terms = segment.terms(field);
    TermsEnum each = terms.iterator();
    for (BytesRef text = each.next(); text != null; text = each.next()) {
      Term term = new Term(field, text);
      lines.add(term + " " + each.docFreq() + " " + each.totalTermFreq());
      if (terms.hasFreqs()) {
        lines.add(List.of(searcher.search(new TermQuery(term), 3).scoreDocs).toString());
      }
      Fid set = DocSets.of(segment, term);
      PostingsEnum postings = each.postings(null, PostingsEnum.ALL);
      for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; doc = postings.nextDoc()) {
        int rank = set.rank(doc);
        lines.add(term + " " + doc + " " + rank + " " + set.select(rank) + " " + postings.freq());
        for (int left = terms.hasPositions() ? postings.freq() : 0; left > 0; left--) {
          int position = postings.nextPosition();
          String offsets = postings.startOffset() + "-" + postings.endOffset();
          lines.add(position + " " + offsets + " " + postings.getPayload());
        }
      }
    }
  }
}
