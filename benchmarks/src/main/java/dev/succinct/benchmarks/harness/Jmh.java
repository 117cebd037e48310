package dev.succinct.benchmarks.harness;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/**
 * Races JMH benchmarks, each in a JVM of its own, which take {@link Turns}. A suite holds it as a
 * mixin.
 */
public final class Jmh {
  /** A young generation that grows touches new memory, whose page faults swamp a quick call. */
  private static final String[] FIXED_YOUNG = {"-Xms512m", "-Xmn256m", "-XX:+AlwaysPreTouch"};

  @Option(names = "--thorough", description = "Four more JVMs for each subject.")
  private boolean thorough;

  @Option(
      names = "--quick",
      description = "Shorter warm-ups and fewer samples: a third of the time.")
  private boolean quick;

  @Option(
      names = "--jvms",
      paramLabel = "N",
      description = "The JVMs for each subject. With 1, errors leave out how JVMs differ.")
  private @Nullable Integer jvmCount;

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

  /** The flags for a measured JVM: those of this one, then {@code more}, then the user's. */
  public List<String> jvmFlags(String... more) {
    List<String> all = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    all.addAll(List.of(more));
    all.addAll(flags);
    return all;
  }

  /** Times each subject for about {@code millis}, of which three eighths are measured. */
  public <K> Map<K, Score> race(
      Collection<K> subjects, Function<K, Contender> contender, int millis) throws IOException {
    Schedule schedule =
        quick
            ? new Schedule(1, 1, 3, millis / 12, 6, millis / 32)
            : new Schedule(1, 1, 5, millis / 8, 12, millis / 32);
    return run(subjects, contender, schedule).get(0);
  }

  /**
   * Races a method that moves on to the next of several tasks at each iteration. Each of a
   * subject's JVMs warms up for about {@code millis}. Returns the scores of each task.
   */
  public <K> List<Map<K, Score>> rotate(
      Collection<K> subjects, Function<K, Contender> contender, int tasks, int jvms, int millis)
      throws IOException {
    int count = jvmCount != null ? jvmCount : quick ? Math.min(jvms, 4) : jvms;
    int perJvm = count > 1 ? 1 : 2;
    Schedule schedule =
        quick
            ? new Schedule(tasks, count, 4, millis / (12 * tasks), 3 * perJvm, 40)
            : new Schedule(tasks, count, 5, millis / (5 * tasks), 5 * perJvm, 70);
    return run(subjects, contender, schedule);
  }

  /** A round has an iteration of each task. Each subject runs in {@code jvms} JVMs, one by one. */
  private record Schedule(
      int tasks, int jvms, int warmRounds, int warmMillis, int rounds, int millis) {}

  private <K> List<Map<K, Score>> run(
      Collection<K> subjects, Function<K, Contender> contender, Schedule wanted)
      throws IOException {
    Schedule schedule = smoke ? new Schedule(wanted.tasks, 1, 0, 0, 1, 20) : wanted;
    if (jvmCount != null && jvmCount < 1) {
      throw new UserException("--jvms must be at least 1");
    }
    int count = (jvmCount == null ? schedule.jvms : jvmCount) + (thorough ? 4 : 0);
    List<Contender> contenders = subjects.stream().map(contender).toList();
    List<List<List<IterationResult>>> passes = new ArrayList<>();
    while (passes.size() < (smoke ? 1 : count)) {
      passes.add(inTurn(contenders, schedule));
    }
    String unit = passes.get(0).get(0).get(0).getScoreUnit();
    List<Map<K, Score>> scores = new ArrayList<>();
    for (int task = 0; task < schedule.tasks; task++) {
      Map<K, Score> ofTask = new LinkedHashMap<>();
      for (K subject : subjects) {
        List<double[]> jvms = new ArrayList<>();
        for (List<List<IterationResult>> pass : passes) {
          jvms.add(times(pass.get(ofTask.size()), task, schedule));
        }
        ofTask.put(subject, Score.ofTurns(unit, jvms));
      }
      scores.add(ofTask);
    }
    return scores;
  }

  private static double[] times(List<IterationResult> iterations, int task, Schedule schedule) {
    return IntStream.range(0, schedule.rounds)
        .mapToDouble(
            round -> iterations.get(round * schedule.tasks + task).getPrimaryResult().getScore())
        .toArray();
  }

  /** Starts a JVM for each contender, and returns the measured iterations of each. */
  private List<List<IterationResult>> inTurn(List<Contender> contenders, Schedule schedule)
      throws IOException {
    // JMH would refuse a second runner. Turns keeps them out of each other's way.
    System.setProperty("jmh.ignoreLock", "true");
    Path folder = Cache.scratch();
    Turns.start(folder);
    List<CompletableFuture<List<IterationResult>>> runs = new ArrayList<>();
    for (Contender contender : contenders) {
      Options options =
          options(contender, schedule)
              .addProfiler(Turns.class, Turns.options(folder, runs.size(), contenders.size()))
              .build();
      runs.add(
          CompletableFuture.supplyAsync(
              () -> fork(contender, options, folder), task -> new Thread(task).start()));
    }
    CompletableFuture.allOf(runs.toArray(new CompletableFuture<?>[0])).join();
    return runs.stream().map(CompletableFuture::join).toList();
  }

  private ChainedOptionsBuilder options(Contender contender, Schedule schedule) {
    String name = contender.type().getCanonicalName() + "." + contender.method();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(name) + "$")
            .forks(1)
            .warmupIterations(schedule.warmRounds * schedule.tasks)
            .warmupTime(TimeValue.milliseconds(schedule.warmMillis))
            .measurementIterations(schedule.rounds * schedule.tasks)
            .measurementTime(TimeValue.milliseconds(schedule.millis))
            .jvmArgs(jvmFlags(FIXED_YOUNG).toArray(String[]::new))
            .shouldFailOnError(true);
    contender.params().forEach((param, value) -> options.param(param, value));
    for (String profiler : profilers) {
      String[] parts = profiler.split(":", 2);
      options.addProfiler(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return options;
  }

  private List<IterationResult> fork(Contender contender, Options options, Path turns) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(log, true, StandardCharsets.UTF_8);
    boolean success = false;
    try {
      RunResult result =
          new Runner(options, OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL))
              .runSingle();
      success = true;
      return List.copyOf(result.getAggregatedResult().getIterationResults());
    } catch (RunnerException e) {
      throw new IllegalStateException(contender + " failed", e);
    } finally {
      if (!success) {
        Turns.abandon(turns);
      }
      if (!success || !profilers.isEmpty()) {
        System.err.print(log.toString(StandardCharsets.UTF_8));
      }
    }
  }
}
