package dev.succinct.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherFactory;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares every call with a stock searcher. Vary it with {@code -Dtests.seed} and {@code
 * -Dtests.iters}.
 */
class RandomSearchTest {
  private static final long SEED = System.getProperty("tests.seed", "0").hashCode() * 1_000_003L;

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  static LongStream rounds() {
    int rounds = Boolean.getBoolean("tests.nightly") ? 400 : 10;
    return LongStream.range(0, Integer.getInteger("tests.iters", rounds));
  }

  @ParameterizedTest
  @MethodSource("rounds")
  void answersAsStockDoes(long round) throws IOException {
    Random random = new Random(new Random(SEED + round).nextLong());
    int sort = (int) (round % (RandomIndex.FIELDS.length + 1));
    MatchCache cache = new MatchCache(random.nextBoolean() ? 1 << 20 : 4_000);
    try (RandomIndex index =
        new RandomIndex(random, sort == 0 ? null : RandomIndex.FIELDS[sort - 1])) {
      long querySeed = random.nextLong();
      for (int step = 0; step < 3; step++) {
        index.add(random, 1 + random.nextInt(900));
        index.change(random);
        index.change(random);
        try (DirectoryReader reader = wrap(DirectoryReader.open(index.writer), random)) {
          // The same queries come back on each reader, and find sets that the others cached.
          for (IndexReader view : List.of(reader, view(reader, index, random))) {
            SuccinctSearcher searcher =
                new SuccinctSearcher(view, random.nextBoolean() ? threads : null, cache);
            StockOracle oracle = new StockOracle(index, searcher, random);
            RandomQueries recurring = new RandomQueries(index, new Random(querySeed));
            for (int i = view == reader ? 12 : 4; i > 0; i--) {
              oracle.check((i % 2 == 0 ? recurring : new RandomQueries(index, random)).next());
            }
          }
        }
      }
    }
    assertEquals(0, cache.ramBytesUsed());
  }

  private static IndexReader view(IndexReader reader, RandomIndex index, Random random)
      throws IOException {
    String hidden = random.nextBoolean() ? "tag" : index.field(random);
    return random.nextBoolean()
        ? Views.of(reader, leaf -> Views.hidingField(leaf, hidden))
        : Views.of(reader, leaf -> Views.hidingDocs(leaf, 1 + random.nextInt(3), random));
  }

  private static DirectoryReader wrap(DirectoryReader reader, Random random) throws IOException {
    return switch (random.nextInt(6)) {
      case 0 -> ExitableDirectoryReader.wrap(reader, () -> false);
      case 1 -> new AssertingDirectoryReader(reader);
      default -> reader;
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void answersAsStockDoesWhileTheIndexChanges(boolean withExecutor) throws Exception {
    Random random = new Random(SEED + (withExecutor ? -1 : -2));
    MatchCache cache = new MatchCache(1 << 16);
    SearcherFactory factory =
        new SearcherFactory() {
          @Override
          public IndexSearcher newSearcher(IndexReader reader, IndexReader previous) {
            return new SuccinctSearcher(reader, withExecutor ? threads : null, cache);
          }
        };
    try (RandomIndex index = new RandomIndex(random, "long");
        SearcherManager manager = new SearcherManager(index.writer, factory)) {
      int refreshes = 12;
      Semaphore checks = new Semaphore(0);
      List<Future<?>> readers = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        Random own = new Random(random.nextLong());
        readers.add(threads.submit(() -> search(index, manager, own, refreshes, checks)));
      }
      for (int i = 0; i < refreshes; i++) {
        index.add(random, 100);
        index.change(random);
        manager.maybeRefreshBlocking();
        checks.acquire(2);
      }
      for (Future<?> reader : readers) {
        reader.get();
      }
    }
    assertEquals(0, cache.size());
  }

  /** Releases a permit as each round starts, which keeps the writer abreast of the readers. */
  private static Void search(
      RandomIndex index, SearcherManager manager, Random random, int rounds, Semaphore checks)
      throws IOException {
    try {
      for (int i = 0; i < rounds; i++) {
        IndexSearcher searcher = manager.acquire();
        checks.release();
        try {
          StockOracle oracle = new StockOracle(index, (SuccinctSearcher) searcher, random);
          for (int query = 0; query < 3; query++) {
            oracle.check(new RandomQueries(index, random).next());
          }
        } finally {
          manager.release(searcher);
        }
      }
      return null;
    } finally {
      checks.release(rounds);
    }
  }
}
