package dev.succinct.update.overlay;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * What a segment's own files say about a field: a doc's values from the doc values, and a term's
 * number of docs from the postings. Where those two disagree, a subclass asks one side alone.
 */
class Base {
  final SortedSetDocValues values;
  private final TermsEnum terms;

  Base(LeafReader reader, String field) throws IOException {
    this.values = DocValues.getSortedSet(reader, field);
    this.terms = Terms.getTerms(reader, field).iterator();
  }

  /** The values of a doc, in order. Docs must be asked for in ascending order, each once. */
  List<BytesRef> valuesOf(int doc) throws IOException {
    return SegmentOverlay.read(values, doc);
  }

  int docFreq(BytesRef term) throws IOException {
    return terms.seekExact(term) ? terms.docFreq() : 0;
  }

  /** The field as its postings have it, for the given docs. Reads all postings. */
  static final class OfPostings extends Base {
    private final Map<Integer, List<BytesRef>> byDoc = new HashMap<>();

    OfPostings(LeafReader reader, String field, int[] wanted) throws IOException {
      super(reader, field);
      for (int doc : wanted) {
        byDoc.put(doc, new ArrayList<>());
      }
      TermsEnum all = Terms.getTerms(reader, field).iterator();
      PostingsEnum docs = null;
      for (BytesRef term = all.next(); term != null; term = all.next()) {
        docs = all.postings(docs, PostingsEnum.NONE);
        for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
          List<BytesRef> own = byDoc.get(doc);
          if (own != null) {
            own.add(BytesRef.deepCopyOf(term));
          }
        }
      }
    }

    @Override
    List<BytesRef> valuesOf(int doc) {
      return Objects.requireNonNull(byDoc.get(doc));
    }
  }

  /** The field as its doc values have it. Reads them all. */
  static final class OfDocValues extends Base {
    private final int[] docFreqs;

    OfDocValues(LeafReader reader, String field) throws IOException {
      super(reader, field);
      SortedSetDocValues all = DocValues.getSortedSet(reader, field);
      docFreqs = new int[Math.toIntExact(all.getValueCount())];
      while (all.nextDoc() != NO_MORE_DOCS) {
        for (int i = all.docValueCount(); i > 0; i--) {
          docFreqs[(int) all.nextOrd()]++;
        }
      }
    }

    @Override
    int docFreq(BytesRef term) throws IOException {
      long ord = values.lookupTerm(term);
      return ord < 0 ? 0 : docFreqs[(int) ord];
    }
  }
}
