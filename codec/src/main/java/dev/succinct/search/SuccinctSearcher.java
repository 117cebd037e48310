package dev.succinct.search;

import dev.succinct.compat.LuceneRelease;
import dev.succinct.search.plan.QueryPlan;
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
 * wherever that is cheaper than visiting them.
 *
 * <p>A term, numeric ranges on the index-sort field, or both together are answered straight from
 * the index, and so is a count of AND, OR and NOT of terms. The matches of other queries go into a
 * {@link MatchCache} when a request has to find them anyway, or when the query recurs. Whatever
 * would not gain gives the same answer the ordinary way; {@link #matches} tells which, and why.
 *
 * <p>It is safe across threads. A bad argument gives an {@link IllegalArgumentException}.
 */
public class SuccinctSearcher extends IndexSearcher {
  /** Null for the shared cache, which is used only while the searcher has a query cache. */
  private final @Nullable MatchCache cache;

  private volatile boolean cutShort;

  /** Creates a searcher that works in the calling thread, with the shared cache. */
  public SuccinctSearcher(IndexReader reader) {
    this(reader, null);
  }

  /**
   * Creates a searcher that runs queries on {@code executor}, with the shared cache. {@code
   * setQueryCache(null)} turns that off along with Lucene's.
   */
  public SuccinctSearcher(IndexReader reader, @Nullable Executor executor) {
    super(reader, executor);
    LuceneRelease.require();
    this.cache = null;
  }

  /** Creates a searcher with the given cache, which is best passed on from one to the next. */
  public SuccinctSearcher(IndexReader reader, @Nullable Executor executor, MatchCache cache) {
    super(reader, executor);
    LuceneRelease.require();
    this.cache = Arguments.notNull("cache", cache);
  }

  /** Plans {@code query}, to ask for its {@link Route} or to make several requests of it. */
  public RankedMatches matches(Query query) throws IOException {
    RankedMatches matches = unplanned(query);
    matches.plan();
    return matches;
  }

  private RankedMatches unplanned(Query query) {
    MatchCache used = cache == null && getQueryCache() != null ? MatchCache.shared() : cache;
    return new RankedMatches(this, query, used, () -> cutShort = true);
  }

  @Override
  public int count(Query query) throws IOException {
    return checked(
        () -> {
          QueryPlan plan = matches(query).plan();
          plan.recordUse();
          return plan.leavesCountToLucene() ? super.count(plan.rewritten()) : plan.count();
        });
  }

  /**
   * The hits that {@code search(query, start + rows, sort)} has from {@code start} on, with an
   * exact total. It takes about the same time at any depth for doc order and for the index sort or
   * a prefix of it, in either direction. For any other sort on doc values, a deep page takes one
   * pass over the matches, and no heap of them.
   */
  public TopDocs page(Query query, Sort sort, int start, int rows) throws IOException {
    boolean scored = Arguments.notNull("sort", sort).needsScores();
    return checked(() -> (scored ? unplanned(query) : matches(query)).page(sort, start, rows));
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

  /** Whether the timeout has cut any search, count, page, sample or histogram short. */
  @Override
  public boolean timedOut() {
    return cutShort || super.timedOut();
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
