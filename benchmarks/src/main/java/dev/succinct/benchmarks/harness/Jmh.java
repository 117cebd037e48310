package dev.succinct.benchmarks.harness;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/** Runs one JMH benchmark at a time, each in a JVM of its own. A suite holds it as a mixin. */
public final class Jmh {
  /** A young generation that grows touches new memory, whose page faults swamp a quick call. */
  public static final String FIXED_YOUNG = "-Xmn256m";

  @Option(names = "--thorough", description = "Three forks and longer iterations: 10x the time.")
  private boolean thorough;

  @Option(names = "--smoke", description = "Only check that it runs. The times mean nothing.")
  private boolean smoke;

  @Option(
      names = "--prof",
      paramLabel = "NAME[:OPTIONS]",
      description = "A JMH profiler, such as gc, stack or jfr. Shows JMH's own output.")
  private List<String> profilers = new ArrayList<>();

  @Option(names = "--jvm", paramLabel = "FLAG", description = "A flag for the measured JVMs.")
  private List<String> flags = new ArrayList<>();

  /** Whether the user asked for a smoke test, so that a suite may shrink its data. */
  public boolean smoke() {
    return smoke;
  }

  /** Whether the user asked for a long run. */
  public boolean thorough() {
    return thorough;
  }

  /** The flags for a measured JVM: those of this one, then {@code more}, then the user's. */
  public List<String> jvmFlags(String... more) {
    List<String> all = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    all.addAll(List.of(more));
    all.addAll(flags);
    return all;
  }

  /** Runs a method for four seconds, of which the last 1.5 are measured. */
  public Score run(Class<?> type, String method, Map<String, String> params, String... jvmFlags) {
    return run(type, method, params, 4000, jvmFlags);
  }

  /**
   * Runs a method for about {@code millis}, warm-up included. Its annotations give the mode and the
   * unit, and {@code params} must leave one value for each {@code @Param}.
   */
  public Score run(
      Class<?> type, String method, Map<String, String> params, int millis, String... jvmFlags) {
    long step = smoke ? 20 : thorough ? millis * 3L / 16 : millis / 16;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .forks(thorough && !smoke ? 3 : 1)
            .warmupIterations(smoke ? 0 : 5)
            .warmupTime(TimeValue.milliseconds(2 * step))
            .measurementIterations(smoke ? 1 : 6)
            .measurementTime(TimeValue.milliseconds(step));
    var result = run(type, method, params, options, jvmFlags).getPrimaryResult();
    double error = result.getStatistics().getMeanErrorAt(0.95);
    return new Score(result.getScore(), Double.isNaN(error) ? 0 : error, result.getScoreUnit());
  }

  /**
   * Runs, in one JVM, a method that moves on to the next of several tasks at each iteration. It
   * warms up for about {@code millis}, and returns each task's scores in the rounds that follow.
   */
  public double[][] rotate(
      Class<?> type,
      String method,
      Map<String, String> params,
      int tasks,
      int millis,
      String... jvmFlags) {
    int rounds = smoke ? 1 : thorough ? 12 : 4;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .forks(1)
            .warmupIterations(smoke ? 0 : 5 * tasks)
            .warmupTime(TimeValue.milliseconds((thorough ? 3L : 1L) * millis / (5L * tasks)))
            .measurementIterations(rounds * tasks)
            .measurementTime(TimeValue.milliseconds(smoke ? 20 : 100));
    double[][] scores = new double[tasks][rounds];
    int i = 0;
    for (BenchmarkResult fork :
        run(type, method, params, options, jvmFlags).getBenchmarkResults()) {
      for (IterationResult iteration : fork.getIterationResults()) {
        scores[i % tasks][i / tasks] = iteration.getPrimaryResult().getScore();
        i++;
      }
    }
    return scores;
  }

  private RunResult run(
      Class<?> type,
      String method,
      Map<String, String> params,
      ChainedOptionsBuilder options,
      String... jvmFlags) {
    options
        .include("^" + Pattern.quote(type.getCanonicalName() + "." + method) + "$")
        .jvmArgs(jvmFlags(jvmFlags).toArray(String[]::new))
        .shouldFailOnError(true);
    params.forEach((name, value) -> options.param(name, value));
    for (String profiler : profilers) {
      String[] parts = profiler.split(":", 2);
      options.addProfiler(parts[0], parts.length > 1 ? parts[1] : "");
    }
    if (smoke) {
      System.setProperty("jmh.ignoreLock", "true");
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream out =
        profilers.isEmpty() ? new PrintStream(log, true, StandardCharsets.UTF_8) : System.err;
    try {
      return new Runner(
              options.build(), OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL))
          .runSingle();
    } catch (RunnerException e) {
      System.err.print(log.toString(StandardCharsets.UTF_8));
      throw new IllegalStateException(type.getSimpleName() + "." + method + " failed", e);
    }
  }
}
