package dev.succinct.suites.damage;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import dev.succinct.search.MatchCache;
import dev.succinct.search.SuccinctSearcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.FixedBitSet;

/**
 * Reads every list and column of a damaged {@link SmallIndex} in every way. A read may give wrong
 * docs, but they ascend within the segment, or else it ends in a {@link CorruptIndexException}.
 */
final class FullRead {
  private interface Read {
    void run() throws IOException;
  }

  private final LeafReader leaf;
  private final SuccinctSearcher searcher;
  private int refused;

  private FullRead(DirectoryReader reader) {
    leaf = reader.leaves().get(0).reader();
    searcher = new SuccinctSearcher(reader, null, new MatchCache(0));
    searcher.setQueryCache(null);
  }

  /** Returns how many reads noticed damage. */
  static int of(Directory dir) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      FullRead read = new FullRead(reader);
      for (String field : SmallIndex.FIELDS) {
        read.strictly(() -> read.field(field));
      }
      read.strictly(read::sharedKeys);
      read.docValues();
      return read.refused;
    }
  }

  private void field(String field) throws IOException {
    TermsEnum terms = leaf.terms(field).iterator();
    while (terms.next() != null) {
      if (!strictly(terms::docFreq)) {
        return;
      }
      Term term = new Term(field, terms.term());
      strictly(() -> walk(terms.postings(null, PostingsEnum.ALL), 0));
      strictly(() -> walk(terms.postings(null, PostingsEnum.NONE), 3));
      strictly(() -> walk(terms.impacts(PostingsEnum.ALL), 97));
      strictly(() -> new FixedBitSet(leaf.maxDoc()).or(terms.postings(null, PostingsEnum.NONE)));
      strictly(() -> probe(DocSets.of(leaf, term)));
      strictly(() -> request(new TermQuery(term)));
    }
    for (Query query : queries(field)) {
      loosely(() -> searcher.search(query, 3));
      loosely(() -> searcher.count(query));
    }
  }

  private void sharedKeys() throws IOException {
    SortedDocValues values = leaf.getSortedDocValues(SmallIndex.SHARED);
    TermsEnum terms = leaf.terms(SmallIndex.SHARED).iterator();
    for (int ord = values.getValueCount() - 1; ord >= 0; ord--) {
      if (terms.seekCeil(values.lookupOrd(ord)) != TermsEnum.SeekStatus.END) {
        walk(terms.postings(null, PostingsEnum.NONE), 0);
      }
    }
  }

  private void docValues() throws IOException {
    for (String field : List.of("time", SmallIndex.NUMBERS)) {
      SortedNumericDocValues numbers = DocValues.getSortedNumeric(leaf, field);
      strictly(
          () ->
              walkValues(
                  numbers,
                  () -> {
                    for (int left = numbers.docValueCount(); left > 0; left--) {
                      numbers.nextValue();
                    }
                  }));
      loosely(() -> searcher.count(SortedNumericDocValuesField.newSlowRangeQuery(field, 3, 50)));
    }
    BinaryDocValues bytes = leaf.getBinaryDocValues(SmallIndex.BYTES);
    strictly(() -> walkValues(bytes, bytes::binaryValue));
    SortedDocValues keys = leaf.getSortedDocValues(SmallIndex.SHARED);
    strictly(() -> walkValues(keys, () -> keys.lookupOrd(keys.ordValue())));
  }

  private void walkValues(DocIdSetIterator docs, Read values) throws IOException {
    for (int last = -1; docs.nextDoc() != NO_MORE_DOCS; last = docs.docID()) {
      assertTrue(docs.docID() > last && docs.docID() < leaf.maxDoc(), "a doc is out of order");
      values.run();
    }
  }

  /** Steps from doc to doc, or with a {@code stride} advances. */
  private void walk(PostingsEnum docs, int stride) throws IOException {
    for (int target = 0; ; target = docs.docID() + 1 + stride) {
      if (docs instanceof ImpactsEnum bounds && stride > 3) {
        bounds.advanceShallow(target);
        Impacts impacts = bounds.getImpacts();
        for (int level = 0; level < impacts.numLevels(); level++) {
          assertTrue(impacts.getDocIdUpTo(level) >= target, "impacts end before their doc");
          impacts.getImpacts(level);
        }
      }
      int doc = stride == 0 ? docs.nextDoc() : docs.advance(target);
      if (doc == NO_MORE_DOCS) {
        return;
      }
      assertTrue(doc >= target && doc < leaf.maxDoc(), "a doc is out of order");
      int freq = docs.freq();
      assertTrue(freq > 0, "a frequency is not positive");
      for (int i = 0; i < freq && docs.nextPosition() != -1; i++) {
        docs.getPayload();
      }
    }
  }

  private static void probe(Fid set) {
    for (int i = 0; i < set.size(); i += 61) {
      int doc = set.select(i);
      assertTrue(doc >= 0 && doc < set.universe(), "a key is outside the universe");
    }
    for (int doc = 0; doc <= set.universe(); doc += 100) {
      int rank = set.rank(doc);
      assertTrue(rank >= 0 && rank <= set.size(), "a rank is outside the set");
    }
    set.addTo(new long[FixedBitSet.bits2words(set.universe())]);
  }

  private void request(Query term) throws IOException {
    searcher.page(term, SmallIndex.BY_TIME, searcher.count(term) / 2, 3);
    searcher.sample(term, 5, 0);
    searcher.histogram(term, "time", new long[] {0, 40, 80, 200});
  }

  private static List<Query> queries(String field) {
    Query sparse = new TermQuery(new Term(field, "sparse"));
    Query other = new TermQuery(new Term(field, field.equals("text") ? "short" : "most"));
    return List.of(
        field.equals("text") ? new PhraseQuery(2, field, "short", "sparse") : other,
        new BooleanQuery.Builder().add(sparse, Occur.MUST).add(other, Occur.MUST).build(),
        new BooleanQuery.Builder().add(sparse, Occur.SHOULD).add(other, Occur.SHOULD).build());
  }

  private boolean strictly(Read read) throws IOException {
    try {
      read.run();
      return true;
    } catch (CorruptIndexException | UncheckedIOException e) {
      if (e instanceof UncheckedIOException && !(e.getCause() instanceof CorruptIndexException)) {
        throw e;
      }
      refused++;
      return false;
    }
  }

  /** For Lucene's own code, which has its own ways to fail on figures that make no sense. */
  private boolean loosely(Read read) throws IOException {
    try {
      return strictly(read);
    } catch (RuntimeException | AssertionError e) {
      if (Arrays.stream(e.getStackTrace())
          .anyMatch(frame -> frame.getClassName().startsWith("dev.succinct.codec."))) {
        throw e;
      }
      refused++;
      return false;
    }
  }
}
