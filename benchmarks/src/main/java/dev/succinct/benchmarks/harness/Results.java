package dev.succinct.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** Collects the results of one command, and stamps each with the hardware and the command line. */
public final class Results {
  private final List<Result> all = new ArrayList<>();
  private final String hardware = Hardware.describe();
  private final String command = System.getProperty("succinct.command", "benchmarks/run");

  /**
   * Adds a figure; see {@link Result}. The Lucene version is appended to the suite's name, so that
   * the two lines do not overwrite each other.
   */
  public void add(String suite, String task, String subject, @Nullable String peer, Score score) {
    all.add(
        new Result(
            suite + ", Lucene " + Version.LATEST,
            task,
            subject,
            subject.equals(peer) ? null : peer,
            score.value(),
            score.error(),
            score.unit(),
            score.turns().isEmpty() ? null : score.turns(),
            hardware,
            command));
  }

  /** Adds the figure of each subject of a race. Their names are what {@code toString} gives. */
  public <K> void addAll(String suite, String task, K peer, Map<K, Score> scores) {
    scores.forEach((subject, score) -> add(suite, task, "" + subject, "" + peer, score));
  }

  /** The results so far. */
  public List<Result> list() {
    return List.copyOf(all);
  }
}
