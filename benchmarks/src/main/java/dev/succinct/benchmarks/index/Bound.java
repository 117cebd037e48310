package dev.succinct.benchmarks.index;

import dev.succinct.benchmarks.harness.Score;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.math3.special.Gamma;
import org.apache.lucene.index.TermsEnum;

/** The sum of log2 C(U,n) over some terms of an index, and the number of their postings. */
public record Bound(double bits, long postings) {
  /** The name under which results report it. */
  public static final String SUBJECT = "bound";

  /** The bound for the terms that are in at least {@code minDocFreq} documents. */
  public static Bound of(Path path, int minDocFreq) throws IOException {
    try (OpenIndex index = OpenIndex.of(path)) {
      int universe = index.reader().maxDoc();
      double nats = 0;
      long postings = 0;
      for (TermsEnum terms = index.terms(); terms.next() != null; ) {
        int n = terms.docFreq();
        if (n >= minDocFreq) {
          nats += logFactorial(universe) - logFactorial(n) - logFactorial(universe - n);
          postings += n;
        }
      }
      return new Bound(nats / Math.log(2), postings);
    }
  }

  /** Some number of bits, shared out over these postings. */
  public Score per(double totalBits) {
    return Score.exact(totalBits / postings, "bits/key");
  }

  private static double logFactorial(int n) {
    return Gamma.logGamma(n + 1.0);
  }
}
