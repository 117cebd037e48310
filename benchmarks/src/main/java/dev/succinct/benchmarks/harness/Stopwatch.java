package dev.succinct.benchmarks.harness;

/** Times work that is too long or too stateful for JMH, in this JVM. */
public final class Stopwatch {
  private Stopwatch() {}

  /** Something to time. */
  @FunctionalInterface
  public interface Work {
    void run() throws Exception;
  }

  /** The seconds that one run takes. */
  public static double seconds(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The mean time of {@code runs} runs in ms, after {@code warmups} that are not timed. */
  public static Score millis(int warmups, int runs, Work work) throws Exception {
    for (int i = 0; i < warmups; i++) {
      work.run();
    }
    double[] samples = new double[runs];
    for (int i = 0; i < runs; i++) {
      samples[i] = 1000 * seconds(work);
    }
    return Score.mean("ms", samples);
  }
}
