package dev.succinct.search;

import dev.succinct.compat.LuceneRelease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Executor;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link IndexSearcher} that counts, pages, samples and buckets matches by rank and select,
 * without visiting them.
 *
 * <p>A term, numeric ranges on the index-sort field, or both together are answered straight from
 * the index. Any other query is evaluated once per segment and kept in a {@link MatchCache}.
 * Whatever cannot be accelerated gives the same answer the ordinary way; {@link #matches} tells
 * which.
 *
 * <p>It is safe across threads. A bad argument gives an {@link IllegalArgumentException}.
 */
public class SuccinctSearcher extends IndexSearcher {
  private final MatchCache cache;

  /** Creates a searcher that works in the calling thread, with the shared cache. */
  public SuccinctSearcher(IndexReader reader) {
    this(reader, null);
  }

  /** Creates a searcher that runs queries on {@code executor}, with the shared cache. */
  public SuccinctSearcher(IndexReader reader, @Nullable Executor executor) {
    this(reader, executor, MatchCache.shared());
  }

  /** Creates a searcher with the given cache, which is best passed on from one to the next. */
  public SuccinctSearcher(IndexReader reader, @Nullable Executor executor, MatchCache cache) {
    super(reader, executor);
    LuceneRelease.require();
    this.cache = Arguments.notNull("cache", cache);
  }

  /** Plans {@code query}, to ask for its {@link Route} or to make several requests of it. */
  public RankedMatches matches(Query query) throws IOException {
    return RankedMatches.of(this, query, cache);
  }

  @Override
  public int count(Query query) throws IOException {
    RankedMatches matches = matches(query);
    Route.Path path = matches.route().path();
    // A filter is evaluated to its end, so one that may have to stop early is left to Lucene.
    boolean ordinary =
        path == Route.Path.ORDINARY || (path == Route.Path.CACHED_FILTER && getTimeout() != null);
    return ordinary ? super.count(query) : checked(matches::count);
  }

  /**
   * The hits that {@code search(query, start + rows, sort)} has from {@code start} on, with an
   * exact total. It is fast for doc order and for the index sort or a prefix of it, in either
   * direction.
   */
  public TopDocs page(Query query, Sort sort, int start, int rows) throws IOException {
    return checked(() -> matches(query).page(sort, start, rows));
  }

  /** See {@link RankedMatches#sample}. */
  public int[] sample(Query query, int n, long seed) throws IOException {
    return checked(() -> matches(query).sample(n, seed));
  }

  /**
   * See {@link RankedMatches#histogram(String, long[])}. It is fast for the first field of the
   * index sort.
   */
  public long[] histogram(Query query, String field, long[] edges) throws IOException {
    return checked(() -> matches(query).histogram(field, edges));
  }

  /** A set reports an I/O error unchecked; a searcher's callers expect it checked. */
  private static <T> T checked(IOSupplier<T> request) throws IOException {
    try {
      return request.get();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
