package dev.succinct.benchmarks.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Makes several JVMs take turns, an iteration each, so that a machine whose speed drifts treats
 * them alike. It is a profiler only because JMH calls those around each iteration. The baton is a
 * file, named for the JVM whose turn it is.
 */
public final class Turns implements InternalProfiler {
  private static final String ABANDONED = "abandoned";

  private final ProcessHandle parent =
      ProcessHandle.current().parent().orElse(ProcessHandle.current());
  private final Path mine;
  private final Path next;

  /** JMH calls this with what {@link #options} gave. */
  public Turns(String options) {
    String[] parts = options.split(" ", 3);
    mine = Path.of(parts[2], parts[0]);
    next = Path.of(parts[2], parts[1]);
  }

  /** Gives the first turn to JVM 0, in an empty folder. */
  static void start(Path folder) throws IOException {
    Files.createFile(folder.resolve("0"));
  }

  static String options(Path folder, int jvm, int jvms) {
    return jvm + " " + (jvm + 1) % jvms + " " + folder;
  }

  /** Fails the JVMs that wait, since one has failed and will not pass the baton. */
  static void abandon(Path folder) {
    try {
      Files.writeString(folder.resolve(ABANDONED), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    while (!Files.exists(mine)) {
      if (Files.exists(mine.resolveSibling(ABANDONED)) || !parent.isAlive()) {
        throw new IllegalStateException("another JVM of this benchmark has failed");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    try {
      Files.move(mine, next, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.of();
  }

  @Override
  public String getDescription() {
    return "Takes turns with other JVMs";
  }
}
