package dev.succinct.benchmarks.shapes;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.util.IOSupplier;

/**
 * Times shapes on stock and on our side in turn, at first use and repeated, and reports the worst,
 * the median and the best. The extremes of hundreds of short timings are mostly noise, so the
 * lowest few, the median and the best are timed again at length, and the second figure stands
 * whichever way it moved.
 */
public final class ShapeRace {
  /** Below this many milliseconds on stock, a ratio says little. */
  private static final double FLOOR = 0.1;

  /** Lucene's cache takes a query in by its fifth use. */
  private static final int USES_TO_SETTLE = 5;

  private static final int LONGER = 10;
  private static final int LONGER_TURNS = 20;

  /** What sends the requests of both sides. */
  public interface Sides {
    /** Prepares a request that no cache has seen. Its result must be the same on both sides. */
    IOSupplier<Object> unseen(Shape shape, boolean ours, int number) throws IOException;
  }

  private record Row(Shape shape, Score stock, Score ours, boolean confirmed) {
    double speed() {
      return stock.value() / ours.value();
    }
  }

  private final Sides sides;
  private final double seconds;
  private int requests;

  /** A timing takes about so many seconds for both sides, and at least two turns. */
  public ShapeRace(Sides sides, double seconds) {
    this.sides = sides;
    this.seconds = seconds;
  }

  /** Adds three rows for each kind of use, or with {@code all}, a row for every shape. */
  public void run(Results results, String table, List<Shape> shapes, boolean all)
      throws IOException {
    Suite.progress("%s: warming up", table);
    for (Shape shape : shapes) {
      time(shape, false, 0, 1);
    }
    for (boolean repeated : new boolean[] {false, true}) {
      String use = repeated ? "repeated" : "first use";
      Suite.progress("%s: %s", table, use);
      List<Row> rows = rows(shapes, repeated);
      for (int i = 0; i < rows.size(); i++) {
        String place = i == 0 ? "worst" : i == rows.size() - 1 ? "best" : "";
        place = place.isEmpty() && i == rows.size() / 2 ? "median" : place;
        if (all || !place.isEmpty()) {
          Row row = place.isEmpty() ? rows.get(i) : confirm(rows.get(i), repeated);
          String task =
              String.format(
                  Locale.ROOT,
                  "%s, %s of %d: %s",
                  use,
                  place.isEmpty() ? i + 1 : place,
                  rows.size(),
                  row.shape);
          results.add(table, task, "stock", null, row.stock);
          results.add(table, task, "succinct", "stock", row.ours);
        }
      }
    }
  }

  /** The shapes above the floor, slowest against stock first. */
  private List<Row> rows(List<Shape> shapes, boolean repeated) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Shape shape : shapes) {
      rows.add(time(shape, repeated, seconds, 2));
    }
    while (true) {
      rows.removeIf(row -> row.stock.value() < FLOOR);
      rows.sort(Comparator.comparingDouble(Row::speed));
      int next = 0;
      while (next < Math.min(3, rows.size()) && rows.get(next).confirmed) {
        next++;
      }
      if (next == Math.min(3, rows.size())) {
        return rows;
      }
      rows.set(next, confirm(rows.get(next), repeated));
    }
  }

  private Row confirm(Row row, boolean repeated) throws IOException {
    if (row.confirmed) {
      return row;
    }
    Row again = time(row.shape, repeated, LONGER * seconds, LONGER_TURNS);
    return new Row(again.shape, again.stock, again.ours, true);
  }

  /** Times one shape for at least so many seconds and turns. */
  public void add(Results results, String table, Shape shape, double atLeast, int turns)
      throws IOException {
    Suite.progress("%s: %s", table, shape);
    time(shape, false, atLeast / 2, 1);
    Row row = time(shape, false, atLeast, turns);
    results.add(table, shape.toString(), "stock", null, row.stock);
    results.add(table, shape.toString(), "succinct", "stock", row.ours);
  }

  private Row time(Shape shape, boolean repeated, double atLeast, int turns) throws IOException {
    List<List<Double>> millis = List.of(new ArrayList<>(), new ArrayList<>());
    List<IOSupplier<Object>> both = prepare(shape);
    for (int use = 0; repeated && use < USES_TO_SETTLE; use++) {
      both.get(0).get();
      both.get(1).get();
    }
    long end = System.nanoTime() + (long) (atLeast * 1e9);
    for (int turn = 0; turn < turns || System.nanoTime() < end; turn++) {
      both = repeated || turn == 0 ? both : prepare(shape);
      Object[] answers = new Object[2];
      for (int side : new int[] {turn % 2, 1 - turn % 2}) {
        long start = System.nanoTime();
        answers[side] = both.get(side).get();
        millis.get(side).add((System.nanoTime() - start) / 1e6);
      }
      if (!answers[0].equals(answers[1])) {
        throw new IllegalStateException(
            shape + ": stock gives " + answers[0] + ", and we " + answers[1]);
      }
    }
    return new Row(shape, median(millis.get(0)), median(millis.get(1)), false);
  }

  private List<IOSupplier<Object>> prepare(Shape shape) throws IOException {
    requests++;
    return List.of(sides.unseen(shape, false, requests), sides.unseen(shape, true, requests));
  }

  /** A median, so that a pause for garbage does not decide a row. */
  private static Score median(List<Double> millis) {
    return Score.median("ms", millis.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
