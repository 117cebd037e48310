package dev.succinct.benchmarks.dynamic;

import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The times. Several tables share a measurement, which is made once. */
final class Speed {
  private static final String MIX = "mix";
  private static final List<String> OPERATIONS = List.of("insert", "delete", "rank", "select", MIX);
  private static final List<Subject> MODES = List.of(Subject.FAST, Subject.COMPACT);

  private record Run(Shape shape, Subject subject, String operation) {}

  private final Map<Run, Score> scores = new HashMap<>();
  private final Jmh jmh;
  private final Results results;

  Speed(Jmh jmh, Results results) {
    this.jmh = jmh;
    this.results = results;
  }

  /** Equal shares of all four operations, against whichever Roaring class does better. */
  void mix(Shape shape) {
    Subject peer =
        time(shape, Subject.ROARING, MIX).value() <= time(shape, Subject.FAST_RANK, MIX).value()
            ? Subject.ROARING
            : Subject.FAST_RANK;
    for (Subject subject : Subject.values()) {
      String against = MODES.contains(subject) ? peer.label : null;
      results.add(
          "dynamic mix", shape.toString(), subject.label, against, time(shape, subject, MIX));
    }
  }

  /** Each operation in the one mode against the other. */
  void modes(Shape shape) {
    for (String operation : OPERATIONS) {
      String task = operation + " " + shape;
      for (Subject mode : MODES) {
        Score score = time(shape, mode, operation);
        results.add("dynamic modes", task, mode.label, Subject.COMPACT.label, score);
      }
    }
  }

  /** Each operation on a small set against the same on a large one. */
  void growth(Shape small, Shape large) {
    for (Subject mode : MODES) {
      for (String operation : OPERATIONS) {
        String task = mode.label + " " + operation;
        for (Shape shape : List.of(small, large)) {
          Score score = time(shape, mode, operation);
          results.add("dynamic growth", task, shape.toString(), large.toString(), score);
        }
      }
    }
  }

  /** Each candidate for the search within a node, against the one in use. */
  void nodeSearch(int width) {
    for (NodeSearch search : NodeSearch.values()) {
      Suite.progress("Timing %s search of %d keys", search.label, width);
      Map<String, String> params = Map.of("width", "" + width, "search", search.name());
      Score score = jmh.run(NodeSearchBench.class, "floor", params, 1200);
      String peer = NodeSearch.PACKED.label;
      results.add("dynamic node search", width + " keys", search.label, peer, score);
    }
  }

  private Score time(Shape shape, Subject subject, String operation) {
    return scores.computeIfAbsent(
        new Run(shape, subject, operation),
        run -> {
          Suite.progress("Timing %s of %s at %s", operation, subject.label, shape);
          Map<String, String> params =
              Map.of(
                  "universe", "" + shape.universe(),
                  "size", "" + shape.size(),
                  "subject", subject.name());
          return jmh.run(SetBench.class, operation, params, 3200, Jmh.FIXED_YOUNG);
        });
  }
}
