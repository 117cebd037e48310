package dev.succinct.suites;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.Random;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Assertions on postings lists. */
final class Lists {
  private Lists() {}

  /** Reads each list whole, and again with random skips, reusing our enum throughout. */
  static void assertSame(String field, Terms expected, Terms actual) throws IOException {
    assertEquals(field, expected.getDocCount(), actual.getDocCount());
    assertEquals(field, expected.getSumTotalTermFreq(), actual.getSumTotalTermFreq());
    Random random = new Random(LuceneTestCase.random().nextLong());
    TermsEnum left = expected.iterator();
    TermsEnum right = actual.iterator();
    PostingsEnum reused = null;
    while (left.next() != null) {
      String term = field + ":" + left.term().utf8ToString();
      assertEquals(term, left.term(), right.next());
      assertEquals(term, left.docFreq(), right.docFreq());
      assertEquals(term, left.totalTermFreq(), right.totalTermFreq());
      int[] docs = docs(left);
      for (int stride : new int[] {1, 2 + random.nextInt(docs.length)}) {
        reused = right.postings(reused, PostingsEnum.ALL);
        PostingsEnum model = left.postings(null, PostingsEnum.ALL);
        for (int i = random.nextInt(stride); i < docs.length; i += 1 + random.nextInt(stride)) {
          int from = i == 0 ? 0 : docs[i - 1] + 1;
          int target = from + random.nextInt(docs[i] - from + 1);
          assertEquals(term, docs[i], stride == 1 ? reused.nextDoc() : reused.advance(target));
          while (model.docID() < docs[i]) {
            model.nextDoc();
          }
          assertEquals(term, model.freq(), reused.freq());
          if (expected.hasPositions()) {
            int count = stride == 1 ? model.freq() : random.nextInt(model.freq() + 1);
            assertSamePositions(term, count, model, reused);
          }
        }
        int end = stride == 1 ? reused.nextDoc() : reused.advance(docs[docs.length - 1] + 1);
        assertEquals(term, NO_MORE_DOCS, end);
      }
    }
    assertNull(field, right.next());
  }

  private static void assertSamePositions(
      String term, int count, PostingsEnum expected, PostingsEnum actual) throws IOException {
    for (int i = 0; i < count; i++) {
      assertEquals(term, expected.nextPosition(), actual.nextPosition());
      assertEquals(term, expected.startOffset(), actual.startOffset());
      assertEquals(term, expected.endOffset(), actual.endOffset());
      assertEquals(term, expected.getPayload(), actual.getPayload());
    }
  }

  /** The docs of the current term. */
  static int[] docs(TermsEnum term) throws IOException {
    int[] docs = new int[term.docFreq()];
    PostingsEnum postings = term.postings(null, PostingsEnum.NONE);
    for (int i = 0; i < docs.length; i++) {
      docs[i] = postings.nextDoc();
    }
    return docs;
  }

  /** Checks rank and select at and beside each doc, at both ends, and just out of range. */
  static void assertRanks(String term, int[] docs, int maxDoc, Fid set) {
    assertEquals(term, maxDoc, set.universe());
    assertEquals(term, docs.length, set.size());
    for (int i = 0; i < docs.length; i++) {
      assertEquals(term, docs[i], set.select(i));
      assertEquals(term, i, set.rank(docs[i]));
      assertEquals(term, i + 1, set.rank(docs[i] + 1));
      assertTrue(term, set.contains(docs[i]));
      assertEquals(term, i + 1 < docs.length ? docs[i + 1] : Fid.NONE, set.successor(docs[i] + 1));
    }
    assertEquals(term, 0, set.rank(0));
    assertEquals(term, docs.length, set.rank(maxDoc));
    if (docs[0] > 0) {
      assertEquals(term, 0, set.rank(docs[0] - 1));
      assertEquals(term, Fid.NONE, set.predecessor(docs[0] - 1));
    }
    if (docs.length > 1) {
      assertThrows(term, IndexOutOfBoundsException.class, () -> set.select(docs.length));
      assertThrows(term, IndexOutOfBoundsException.class, () -> set.rank(maxDoc + 1));
    }
  }
}
