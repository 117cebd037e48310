package dev.succinct.benchmarks.dynamic;

import static java.util.Objects.requireNonNull;

import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The times. */
final class Speed {
  private static final String MIX = "mix";
  private static final List<String> OPERATIONS = List.of("insert", "delete", "rank", "select");
  private static final List<Subject> MODES = List.of(Subject.FAST, Subject.COMPACT);

  private record Run(Shape shape, Subject subject) {}

  private final Jmh jmh;
  private final Results results;

  Speed(Jmh jmh, Results results) {
    this.jmh = jmh;
    this.results = results;
  }

  /** Equal shares of all four operations, against whichever Roaring class does better. */
  void mix(Shape shape) throws IOException {
    Map<Run, Score> scores = race(MIX, List.of(shape), List.of(Subject.values()));
    double plain = requireNonNull(scores.get(new Run(shape, Subject.ROARING))).value();
    double cached = requireNonNull(scores.get(new Run(shape, Subject.FAST_RANK))).value();
    Subject peer = plain <= cached ? Subject.ROARING : Subject.FAST_RANK;
    scores.forEach(
        (run, score) -> {
          String against = MODES.contains(run.subject) ? peer.label : null;
          results.add("dynamic mix", shape.toString(), run.subject.label, against, score);
        });
  }

  /** Each operation in the one mode against the other. */
  void operations(List<Shape> shapes) throws IOException {
    for (String operation : OPERATIONS) {
      race(operation, shapes, MODES)
          .forEach(
              (run, score) ->
                  results.add(
                      "dynamic modes",
                      operation + ", " + run.shape,
                      run.subject.label,
                      Subject.COMPACT.label,
                      score));
    }
  }

  /** Each candidate for the search within a node, against the one in use. */
  void nodeSearch(int width) throws IOException {
    Suite.progress("Timing the searches of %d keys ...", width);
    jmh.race(
            List.of(NodeSearch.values()),
            search ->
                new Contender(
                    NodeSearchBench.class,
                    "floor",
                    Map.of("width", "" + width, "search", search.name())),
            1200)
        .forEach(
            (search, score) ->
                results.add(
                    "dynamic node search",
                    width + " keys",
                    search.label,
                    NodeSearch.PACKED.label,
                    score));
  }

  private Map<Run, Score> race(String operation, List<Shape> shapes, List<Subject> subjects)
      throws IOException {
    Suite.progress("Timing %s at %s ...", operation, shapes);
    return jmh.race(
        shapes.stream().flatMap(shape -> subjects.stream().map(s -> new Run(shape, s))).toList(),
        run ->
            new Contender(
                SetBench.class,
                operation,
                Map.of(
                    "universe", "" + run.shape.universe(),
                    "size", "" + run.shape.size(),
                    "subject", run.subject.name())),
        4000);
  }
}
