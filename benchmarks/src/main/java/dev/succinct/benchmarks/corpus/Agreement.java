package dev.succinct.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** Checks that two indexes hold the same postings, before either is measured. */
public final class Agreement {
  private Agreement() {}

  /** Compares every term, document, frequency and position. */
  public static void check(Path expected, Path actual) throws IOException {
    try (OpenIndex left = OpenIndex.of(expected);
        OpenIndex right = OpenIndex.of(actual)) {
      boolean positions = left.segment().getFieldInfos().hasProx();
      int flags = positions ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
      TermsEnum leftTerms = left.terms();
      TermsEnum rightTerms = right.terms();
      PostingsEnum a = null;
      PostingsEnum b = null;
      for (BytesRef term; (term = leftTerms.next()) != null; ) {
        boolean same = term.equals(rightTerms.next());
        if (same) {
          a = leftTerms.postings(a, flags);
          b = rightTerms.postings(b, flags);
          same = same(a, b, positions);
        }
        if (!same) {
          throw new IllegalStateException(
              actual + " differs from " + expected + " at the term " + term.utf8ToString());
        }
      }
      if (rightTerms.next() != null) {
        throw new IllegalStateException(actual + " has more terms than " + expected);
      }
    }
  }

  private static boolean same(PostingsEnum a, PostingsEnum b, boolean positions)
      throws IOException {
    while (a.nextDoc() == b.nextDoc()) {
      if (a.docID() == PostingsEnum.NO_MORE_DOCS) {
        return true;
      }
      if (positions && a.freq() != b.freq()) {
        return false;
      }
      for (int left = positions ? a.freq() : 0; left > 0; left--) {
        if (a.nextPosition() != b.nextPosition()) {
          return false;
        }
      }
    }
    return false;
  }
}
