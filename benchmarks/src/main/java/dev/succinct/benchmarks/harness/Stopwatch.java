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
}
