package dev.succinct.benchmarks.workload;

import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/**
 * A set of tasks. It holds only plain data, so that it can travel as JSON to a measured JVM, which
 * then never has to open another subject's index.
 */
public interface Workload {
  /** The tasks, always in the same order. */
  List<Task> tasks();

  /** The searcher that answers for a format. It caches nothing. */
  default IndexSearcher searcher(OpenIndex index, Format format) {
    return index.searcher();
  }
}
