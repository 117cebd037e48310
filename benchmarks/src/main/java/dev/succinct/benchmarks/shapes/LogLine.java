package dev.succinct.benchmarks.shapes;

import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A seeded doc, for Lucene and for Solr. No two have the same time or price, so no order depends on
 * doc IDs.
 *
 * @param time grows with the doc's number, give or take a few thousand docs
 * @param level {@code l0} in half of the docs, {@code l1} in a quarter, and so on
 * @param body six words, of which {@code wN} is about as frequent as {@code 1 / (N + 1)}
 */
public record LogLine(
    long time, long price, int weight, String level, String tenant, String name, String body) {
  public static final int TENANTS = 100;
  public static final int WEIGHTS = 1000;
  private static final int WORDS = 2000;
  private static final int DELAY = 5000;

  /** Doc {@code number} of {@code docs}. Times and prices lie in about {@code [0, docs * docs)}. */
  public static LogLine of(int number, int docs, SplittableRandom random) {
    return new LogLine(
        (long) (number + random.nextInt(Math.min(DELAY, docs / 100))) * docs + number,
        (long) random.nextInt(docs) * docs + number,
        random.nextInt(WEIGHTS),
        "l" + Math.min(5, Long.numberOfTrailingZeros(random.nextLong())),
        "t" + random.nextInt(TENANTS),
        "n" + random.nextInt(docs / 20),
        random
            .doubles(6)
            .mapToObj(x -> "w" + ((int) Math.pow(WORDS, x) - 1))
            .collect(Collectors.joining(" ")));
  }
}
