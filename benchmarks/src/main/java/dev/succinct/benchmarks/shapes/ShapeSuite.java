package dev.succinct.benchmarks.shapes;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.shapes.Shape.Clause;
import dev.succinct.benchmarks.shapes.Shape.Filter;
import dev.succinct.benchmarks.shapes.Shape.Order;
import dev.succinct.search.MatchCache;
import dev.succinct.search.SuccinctSearcher;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Looks for the request on which {@code SuccinctSearcher} does worst against stock. */
@Command(
    name = "shapes",
    description = "The worst and best of 200 request shapes, deep pages and the cache, on 2M docs.")
public final class ShapeSuite extends Suite {
  @Option(names = "--seed", description = "Draws other shapes. Default: 1.")
  private long seed = 1;

  @Option(names = "--all", description = "A row for every shape.")
  private boolean all;

  @Option(names = "--smoke", description = "Few docs and shapes: shows only that it runs.")
  private boolean smoke;

  @Override
  protected void run(Results results) throws IOException {
    int docs = smoke ? 20_000 : 2_000_000;
    String size = String.format(Locale.ROOT, ", %,d docs", docs);
    try (SearcherSides sides = new SearcherSides(docs)) {
      ShapeRace race = new ShapeRace(sides, smoke ? 0.001 : 0.08);
      race.run(results, "request shapes" + size, Shape.draw(smoke ? 20 : 200, seed), all);
      for (Order order : List.of(Order.PRICE, Order.NAME_THEN_PRICE)) {
        Shape deep =
            new Shape(false, true, Clause.FREQUENT_TERM, Filter.NO_FILTER, 1, order, docs / 5);
        race.add(
            results,
            "deep pages without an index sort" + size,
            deep,
            smoke ? 0 : 2,
            smoke ? 1 : 12);
      }
      oneOffQueries(results, "cache" + size, sides.reader(true, true, true), docs);
    }
  }

  /** Samples, since a sample's set enters the cache at once, where a count's would not. */
  private void oneOffQueries(Results results, String table, DirectoryReader reader, int docs)
      throws IOException {
    int queries = smoke ? 100 : 10_000;
    progress("%s: %,d one-off queries", table, queries);
    MatchCache cache = new MatchCache(SearcherSides.CACHE_BYTES);
    SuccinctSearcher searcher = new SuccinctSearcher(reader, null, cache);
    searcher.setQueryCache(null);
    SplittableRandom random = new SplittableRandom(seed);
    long before = usedHeap();
    for (int i = 0; i < queries; i++) {
      List<BytesRef> names =
          random.ints(40, 0, docs / 20).mapToObj(n -> new BytesRef("n" + n)).toList();
      Query query =
          i % 2 == 0
              ? new TermInSetQuery("name", names)
              : new RegexpQuery(new Term("name", "n" + (1000 + i) + "[0-9]?"));
      searcher.sample(query, 10, i);
    }
    long retained = usedHeap() - before;
    String task = String.format(Locale.ROOT, "heap after %,d one-off queries", queries);
    results.add(table, task, "bound", null, megabytes(SearcherSides.CACHE_BYTES));
    results.add(table, task, "reported", "bound", megabytes(cache.ramBytesUsed()));
    results.add(table, task, "retained", "bound", megabytes(retained));
  }

  private static Score megabytes(long bytes) {
    return Score.exact(bytes / (double) (1 << 20), "MB");
  }

  private static long usedHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
