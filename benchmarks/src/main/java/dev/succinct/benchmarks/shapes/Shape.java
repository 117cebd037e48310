package dev.succinct.benchmarks.shapes;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One kind of request on an index of {@link LogLine}s.
 *
 * @param window the share of the time, up to the latest, that the request asks for
 * @param start the page's first rank; it means nothing for a count
 */
public record Shape(
    boolean sorted,
    boolean deletes,
    Clause clause,
    Filter filter,
    double window,
    Order order,
    int start) {
  /** The main query. */
  public enum Clause {
    ALL,
    FREQUENT_TERM,
    RARE_TERM,
    AND,
    OR,
    NOT,
    OR_OF_RARE_TERMS,
    PHRASE,
    PREFIX,
    PRICE_RANGE,
    DOC_VALUES_RANGE,
    UNCACHEABLE
  }

  /** A second clause: none, half of the docs, or one in a hundred. */
  public enum Filter {
    NO_FILTER,
    WIDE_FILTER,
    NARROW_FILTER
  }

  /** What the request asks for: a count, or a page of ten in some order. */
  public enum Order {
    COUNT,
    TIME,
    NEWEST,
    DOC,
    PRICE,
    WEIGHT_THEN_PRICE,
    NAME_THEN_PRICE,
    SCORE
  }

  private static final double[] WINDOWS = {1, 1, 0.6, 0.05, 0.0005};
  private static final int[] STARTS = {0, 0, 100, 1000, 10_000, 50_000};

  /** So many distinct shapes, each part drawn on its own. A quarter of them are counts. */
  public static List<Shape> draw(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> draw(random)).distinct().limit(count).toList();
  }

  private static Shape draw(SplittableRandom random) {
    Order order = random.nextInt(7) == 0 ? Order.COUNT : any(Order.values(), random);
    return new Shape(
        random.nextBoolean(),
        random.nextBoolean(),
        any(Clause.values(), random),
        random.nextInt(4) == 0 ? Filter.NO_FILTER : any(Filter.values(), random),
        WINDOWS[random.nextInt(WINDOWS.length)],
        order,
        order == Order.COUNT ? 0 : STARTS[random.nextInt(STARTS.length)]);
  }

  private static <T> T any(T[] values, SplittableRandom random) {
    return values[random.nextInt(values.length)];
  }

  /** The time at which the window starts. */
  public long since(int docs) {
    return (long) ((1 - window) * docs * docs);
  }

  @Override
  public String toString() {
    String request = order == Order.COUNT ? "count" : "page at " + start + " by " + words(order);
    return request
        + (" of " + words(clause))
        + (filter == Filter.NO_FILTER ? "" : ", " + words(filter))
        + (window == 1 ? "" : String.format(Locale.ROOT, ", last %.2f%%", 100 * window))
        + (sorted ? ", sorted index" : "")
        + (deletes ? ", deletes" : "");
  }

  private static String words(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
