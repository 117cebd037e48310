package dev.succinct.benchmarks.workload;

import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.workload.Words.Band;
import dev.succinct.search.MatchCache;
import dev.succinct.search.SuccinctSearcher;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;

/** Counts of two terms, by {@link SuccinctSearcher} on our formats and by Lucene on the others. */
public record CountTasks(Words words) implements Workload {
  @Override
  public List<Task> tasks() {
    return Stream.of(Band.FREQUENT, Band.MEDIUM)
        .flatMap(second -> Stream.of(Pair.values()).map(p -> p.count(words, Band.FREQUENT, second)))
        .toList();
  }

  @Override
  public IndexSearcher searcher(OpenIndex index, Format format) {
    if (!format.isOurs()) {
      return index.searcher();
    }
    IndexSearcher searcher = new SuccinctSearcher(index.reader(), null, new MatchCache(0));
    searcher.setQueryCache(null);
    return searcher;
  }
}
