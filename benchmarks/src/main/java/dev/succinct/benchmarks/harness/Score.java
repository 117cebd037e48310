package dev.succinct.benchmarks.harness;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A measured quantity.
 *
 * @param error half the width of the 95% confidence interval; 0 if exact or measured once
 * @param unit a time ({@code ns}, {@code us}, {@code ms} or {@code s}, with or without {@code
 *     /op}), a rate (ending in {@code /s}), or anything else for a size or a count
 * @param turns the samples, if they were taken in turn with those of its peers; otherwise empty
 */
public record Score(double value, double error, String unit, List<Double> turns) {
  /** A score that was measured apart from its peers. */
  public Score(double value, double error, String unit) {
    this(value, error, unit, List.of());
  }

  /** A figure with no error, such as a file size. */
  public static Score exact(double value, String unit) {
    return new Score(value, 0, unit);
  }

  /** A size. */
  public static Score bytes(long bytes) {
    return exact((double) bytes, "bytes");
  }

  /** The mean of some samples. */
  public static Score mean(String unit, double... samples) {
    int n = samples.length;
    double error = 0;
    if (n > 1) {
      double t = new TDistribution(n - 1).inverseCumulativeProbability(0.975);
      error = t * Math.sqrt(StatUtils.variance(samples) / n);
    }
    return new Score(StatUtils.mean(samples), error, unit);
  }

  /**
   * From the measured iterations of each JVM. Those of a single JVM are the samples. Of several,
   * each gives its median, so that the error shows how compilers differ, and not a neighbour's
   * bursts.
   */
  static Score ofTurns(String unit, List<double[]> jvms) {
    List<Double> turns =
        jvms.size() == 1
            ? Arrays.stream(jvms.get(0)).boxed().toList()
            : jvms.stream().map(times -> StatUtils.percentile(times, 50)).toList();
    Score mean = mean(unit, turns.stream().mapToDouble(Double::doubleValue).toArray());
    return new Score(mean.value, mean.error, unit, turns);
  }
}
