package dev.succinct.benchmarks.harness;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a report. The value, error, unit and turns are those of a {@link Score}.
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
    @Nullable List<Double> turns,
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
  public boolean matches(Result other, @Nullable String otherSubject) {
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
        return new Score(ratio, ratio * relativeError(other), "x");
      }
    }
    return null;
  }

  /** Where the two took turns, what slowed both in the same round is no error of their ratio. */
  private double relativeError(Result other) {
    List<Double> mine = turns;
    List<Double> theirs = other.turns;
    if (mine == null
        || theirs == null
        || mine.size() != theirs.size()
        || !command.equals(other.command)) {
      return Math.hypot(error / value, other.error / other.value);
    }
    double[] differences = new double[mine.size()];
    Arrays.setAll(differences, i -> mine.get(i) / value - theirs.get(i) / other.value);
    return Score.mean("", differences).error();
  }
}
