package dev.succinct.benchmarks.workload;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A row of a table of results: {@link #SEARCHES} searches of one kind.
 *
 * @param key what {@code --tasks} matches, such as {@code count-and.frequent.medium}
 * @param label what the row is called
 * @param search makes the search of a given number
 */
public record Task(String key, String label, IntFunction<Search> search) {
  /** The number of searches in a task. */
  public static final int SEARCHES = 16;

  /** All of this task's searches. */
  public List<Search> searches() {
    return IntStream.range(0, SEARCHES).mapToObj(search).toList();
  }
}
