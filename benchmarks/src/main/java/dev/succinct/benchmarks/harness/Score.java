package dev.succinct.benchmarks.harness;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A measured quantity.
 *
 * @param error half the width of the 95% confidence interval; 0 if exact or measured once
 * @param unit a time ({@code ns}, {@code us}, {@code ms} or {@code s}, with or without {@code
 *     /op}), a rate (ending in {@code /s}), or anything else for a size or a count
 */
public record Score(double value, double error, String unit) {
  /** A figure with no error, such as a file size. */
  public static Score exact(double value, String unit) {
    return new Score(value, 0, unit);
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

  /** This score times {@code factor}, in another unit. */
  public Score times(double factor, String newUnit) {
    return new Score(value * factor, error * factor, newUnit);
  }
}
