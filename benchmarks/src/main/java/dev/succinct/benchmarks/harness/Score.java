package dev.succinct.benchmarks.harness;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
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

  /** The mean of samples of which each was taken in turn with one of its peer's. */
  public static Score inTurn(String unit, double... samples) {
    Score mean = mean(unit, samples);
    return new Score(mean.value, mean.error, unit, Arrays.stream(samples).boxed().toList());
  }

  /**
   * The median of some samples. Its interval lies between two of them, whatever their distribution.
   * With fewer than six it is their range, which is less sure than 95%.
   */
  public static Score median(String unit, double... samples) {
    double[] sorted = Arrays.stream(samples).sorted().toArray();
    int n = sorted.length;
    int rank = Math.max(1, new BinomialDistribution(n, 0.5).inverseCumulativeProbability(0.025));
    return new Score(
        StatUtils.percentile(sorted, 50), (sorted[n - rank] - sorted[rank - 1]) / 2, unit);
  }

  /**
   * From the measured iterations of each JVM. Those of a single JVM are the samples. Of several,
   * each gives its median, so that the error shows how compilers differ, and not a neighbour's
   * bursts.
   */
  static Score ofTurns(String unit, List<double[]> jvms) {
    return inTurn(
        unit,
        jvms.size() == 1
            ? jvms.get(0)
            : jvms.stream().mapToDouble(times -> StatUtils.percentile(times, 50)).toArray());
  }
}
