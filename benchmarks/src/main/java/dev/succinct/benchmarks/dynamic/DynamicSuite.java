package dev.succinct.benchmarks.dynamic;

import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The dynamic set, in both modes. */
@Command(
    name = "dynamic",
    description = "DynamicFid's heap, serial size and speed, against Roaring; six minutes.")
public final class DynamicSuite extends Suite {
  private static final int MILLION = 1_000_000;
  private static final Shape DENSE = new Shape(2 * MILLION, MILLION);
  private static final Shape MEDIUM = new Shape(10 * MILLION, MILLION);
  private static final Shape SPARSE = new Shape(100 * MILLION, MILLION);
  private static final Shape LARGE = new Shape(100 * MILLION, 10 * MILLION);
  private static final Shape WIDE = new Shape(2000 * MILLION, MILLION);
  private static final Shape SMALL = new Shape(50 * MILLION, MILLION / 2);

  private enum Part {
    SERIAL,
    HEAP,
    MIX,
    OPERATIONS,
    SEARCH
  }

  @Mixin private Jmh jmh = new Jmh();

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--sets",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Data sets for SERIAL. Each is a text file of ascending, comma-separated keys, or a"
              + " folder or zip of such files.")
  private List<Path> dataSets = new ArrayList<>();

  @Override
  protected void run(Results results) throws IOException {
    if (parts.contains(Part.SERIAL)) {
      serial(results);
    }
    if (parts.contains(Part.HEAP)) {
      for (Shape shape : scaled(SMALL, DENSE, MEDIUM, SPARSE, WIDE, LARGE)) {
        progress("Filling sets of %s", shape);
        Space.heap(shape, results);
      }
    }
    Speed speed = new Speed(jmh, results);
    if (parts.contains(Part.MIX)) {
      for (Shape shape : scaled(DENSE, MEDIUM, SPARSE, LARGE, WIDE)) {
        speed.mix(shape);
      }
    }
    if (parts.contains(Part.OPERATIONS)) {
      speed.operations(scaled(MEDIUM, LARGE, WIDE));
    }
    if (parts.contains(Part.SEARCH)) {
      speed.nodeSearch(FusionNode.MAX_KEYS);
      speed.nodeSearch(60);
    }
  }

  private void serial(Results results) throws IOException {
    if (dataSets.isEmpty()) {
      String cause = "the serial size needs data sets; name them with --sets";
      if (parts.size() == 1) {
        throw new UserException(cause);
      }
      progress("Left out: %s", cause);
    }
    for (Path path : dataSets) {
      Space.serial("" + path.getFileName(), SetFiles.read(path), results);
    }
  }

  private List<Shape> scaled(Shape... shapes) {
    int divisor = jmh.smoke() ? 100 : 1;
    return Stream.of(shapes)
        .map(shape -> new Shape(shape.universe() / divisor, shape.size() / divisor))
        .toList();
  }
}
