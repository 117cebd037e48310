package dev.succinct.benchmarks.harness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a report. The value, error and unit are those of a {@link Score}.
 *
 * @param suite the table that it belongs to, with its data set, such as "queries gcide"
 * @param task what was done
 * @param subject who did it
 * @param peer the subject to compare with on the same task and unit, if any
 */
public record Result(
    String suite,
    String task,
    String subject,
    @Nullable String peer,
    double value,
    double error,
    String unit,
    String hardware,
    String command) {

  /** Whether the unit is a time, so that less is faster. */
  public boolean isTime() {
    return unit.matches("(ns|us|ms|s)(/.+)?");
  }

  /** Whether the unit is a time or a rate. */
  public boolean isSpeed() {
    return isTime() || unit.endsWith("/s");
  }

  /** Whether this is a figure for the given subject on the same task and unit as {@code other}. */
  boolean matches(Result other, @Nullable String otherSubject) {
    return subject.equals(otherSubject)
        && suite.equals(other.suite)
        && task.equals(other.task)
        && unit.equals(other.unit);
  }

  /**
   * This result over its peer's: a speed for times and rates, so that more is better, and a plain
   * quotient for sizes. Null if {@code all} holds no such peer, or either figure is not positive.
   */
  public @Nullable Score ratio(List<Result> all) {
    for (Result other : all) {
      if (other.matches(this, peer) && !subject.equals(peer) && value > 0 && other.value > 0) {
        double ratio = isTime() ? other.value / value : value / other.value;
        return new Score(ratio, ratio * Math.hypot(error / value, other.error / other.value), "x");
      }
    }
    return null;
  }
}
