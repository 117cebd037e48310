package dev.succinct.search;

import dev.succinct.search.cache.SetStore;
import dev.succinct.search.order.TopHits;
import dev.succinct.search.plan.HistogramPlan;
import dev.succinct.search.plan.PagePlan;
import dev.succinct.search.plan.QueryPlan;
import dev.succinct.search.select.RandomRanks;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The live matches of a query, addressed by rank. This is what {@link SuccinctSearcher} is built
 * on. Use it directly with another kind of searcher, or to combine several indexes.
 *
 * <p>Every method gives the same answer on every {@link Route}. An instance serves one thread,
 * while the searcher's reader is open. A bad argument gives an {@link IllegalArgumentException},
 * and an error in reading postings an {@link java.io.UncheckedIOException}.
 */
public final class RankedMatches {
  private final IndexSearcher searcher;
  private final Query query;
  private final @Nullable SetStore store;
  private final Deadline deadline;
  private @Nullable QueryPlan plan;

  /** With no {@code cache}, nothing is kept. {@code onTimeout} runs if an answer is cut short. */
  RankedMatches(
      IndexSearcher searcher, Query query, @Nullable MatchCache cache, Runnable onTimeout) {
    this.searcher = Arguments.notNull("searcher", searcher);
    this.query = Arguments.notNull("query", query);
    this.store = cache == null ? null : cache.store;
    this.deadline = new Deadline(searcher.getTimeout(), onTimeout);
  }

  /** Rewrites {@code query}. No match is visited until an answer needs it. */
  public static RankedMatches of(IndexSearcher searcher, Query query, MatchCache cache)
      throws IOException {
    RankedMatches matches =
        new RankedMatches(searcher, query, Arguments.notNull("cache", cache), () -> {});
    matches.plan();
    return matches;
  }

  /** Made late, since a search with scores has to rewrite the query its own way. */
  QueryPlan plan() throws IOException {
    if (plan == null) {
      plan = new QueryPlan(searcher, query, store, deadline);
    }
    return plan;
  }

  /** The route of {@link #count}. It depends on whether the query has been used before. */
  public Route route() {
    return unchecked(() -> plan().countRoute());
  }

  /** The route of {@link #sample} and {@link #evaluate}, which need the matches as a set. */
  public Route sampleRoute() {
    return unchecked(() -> plan().setRoute());
  }

  /** The route of {@link #at}, {@link #countBefore}, and a {@link #page} that is deep enough. */
  public Route route(Sort sort) {
    return unchecked(() -> pagePlan(sort).route());
  }

  /**
   * The route of that {@link #page}. If the choice depends on the number of matches, this evaluates
   * the query, which the page then need not do.
   */
  public Route route(Sort sort, int start, int rows) throws IOException {
    Arguments.page(sort, start, rows);
    return pagePlan(sort).route(start, rows);
  }

  /** The route of {@link #histogram(String, long[])}. */
  public Route histogramRoute(String field) {
    return histogramRoute(asStored(field));
  }

  /** The route of {@link #histogram(SortField, long[])}. */
  public Route histogramRoute(SortField field) {
    return unchecked(() -> histogramPlan(field).route());
  }

  /** Whether the searcher's timeout cut an answer short. Later answers are then partial too. */
  public boolean timedOut() {
    return deadline.stoppedWork();
  }

  /** Finds the matches as sets now, so that several answers share one evaluation. Returns this. */
  public RankedMatches evaluate() throws IOException {
    plan().matches();
    return this;
  }

  /** The number of matches. */
  public int count() throws IOException {
    return plan().count();
  }

  /** A new set of the matches' doc IDs, with a bit for each doc of the searcher's reader. */
  public FixedBitSet toBitSet() throws IOException {
    FixedBitSet bits = new FixedBitSet(searcher.getIndexReader().maxDoc());
    for (LiveMatches matches : plan().matches()) {
      LiveMatches.Cursor cursor = matches.cursor();
      for (int batch = cursor.next(); batch > 0; batch = cursor.next()) {
        for (int i = 0; i < batch; i++) {
          bits.set(matches.context.docBase + cursor.docs[i]);
        }
      }
    }
    return bits;
  }

  /**
   * The matches of ranks {@code [start, start + rows)}, or as many of them as exist, with an exact
   * total. Ties go to the lower doc ID. Hits are {@link FieldDoc}s without scores.
   */
  public TopFieldDocs page(Sort sort, int start, int rows) throws IOException {
    Arguments.page(sort, start, rows);
    return sort.needsScores()
        ? new TopHits(searcher, sort, deadline).page(query, start, rows, false, this::count)
        : pagePlan(sort).page(start, rows);
  }

  /** The matches of the given ranks, which are ascending and less than {@link #count}. */
  public FieldDoc[] at(Sort sort, int... ranks) throws IOException {
    boolean byHeap = PagePlan.obstacle(searcher, Arguments.notNull("sort", sort)) != null;
    int count = byHeap ? count() : plan().size();
    Arguments.ranks(ranks, timedOut() ? Integer.MAX_VALUE : count);
    int[] found = Arrays.stream(ranks).filter(rank -> rank < count).toArray();
    return byHeap && found.length > 0
        ? new TopHits(searcher, sort, deadline).at(query, found)
        : pagePlan(sort).at(found);
  }

  /**
   * How many matches sort before {@code values}, or with {@code inclusive}, not after them.
   *
   * @param sort a sort that needs no scores
   * @param values one for each field of the sort, as in {@link FieldDoc#fields}
   */
  public int countBefore(Sort sort, Object[] values, boolean inclusive) throws IOException {
    if (Arguments.notNull("sort", sort).needsScores()) {
      throw new IllegalArgumentException("sort must not need scores, got " + sort);
    }
    if (Arguments.notNull("values", values).length != sort.getSort().length) {
      throw new IllegalArgumentException(
          "values must hold one value for each field of " + sort + ", got " + values.length);
    }
    return pagePlan(sort).countBelow(values, inclusive ? 1 : 0);
  }

  /**
   * The doc IDs, ascending, of {@code n} distinct matches, or of all if there are no more. Every
   * subset is equally likely, and the same seed draws the same one from the same matches.
   */
  public int[] sample(int n, long seed) throws IOException {
    Arguments.notNegative("n", n);
    long[] ranks = RandomRanks.draw(plan().size(), n, seed);
    int[] docs = new int[ranks.length];
    int next = 0;
    int before = 0;
    for (LiveMatches matches : plan().matches()) {
      for (; next < ranks.length && ranks[next] - before < matches.size(); next++) {
        docs[next] = matches.context.docBase + matches.select((int) ranks[next] - before);
      }
      before += matches.size();
    }
    return docs;
  }

  /**
   * Divides a uniform sample of {@code n} among indexes with the given counts of matches. Sampling
   * each index for its share, with a seed of its own, then gives a uniform sample of them all.
   */
  public static int[] shares(int[] counts, int n, long seed) {
    Arguments.notNegative("n", n);
    long total = 0;
    for (int count : Arguments.notNull("counts", counts)) {
      Arguments.notNegative("counts", count);
      total += count;
    }
    int[] shares = new int[counts.length];
    int index = -1;
    long end = 0;
    for (long rank : RandomRanks.draw(total, n, seed)) {
      while (rank >= end) {
        end += counts[++index];
      }
      shares[index]++;
    }
    return shares;
  }

  /**
   * For each {@code i}, how many matches have a value in {@code [edges[i], edges[i + 1])}. Values
   * are the longs of the field's numeric doc values. A doc without one is in no bucket.
   */
  public long[] histogram(String field, long[] edges) throws IOException {
    return histogram(asStored(field), edges);
  }

  /**
   * A histogram of the numbers that {@code field} sorts by. Give the edges of floats and doubles as
   * {@link org.apache.lucene.util.NumericUtils#floatToSortableInt} and {@link
   * org.apache.lucene.util.NumericUtils#doubleToSortableLong} return them. A type that does not fit
   * how the field is stored is refused.
   */
  public long[] histogram(SortField field, long[] edges) throws IOException {
    HistogramPlan histogram = histogramPlan(field);
    Arguments.edges(edges);
    return histogram.counts(edges);
  }

  private PagePlan pagePlan(Sort sort) throws IOException {
    return new PagePlan(plan(), Arguments.notNull("sort", sort));
  }

  private HistogramPlan histogramPlan(SortField field) throws IOException {
    return new HistogramPlan(plan(), Arguments.notNull("field", field));
  }

  private static SortField asStored(String field) {
    return new SortField(Arguments.notNull("field", field), SortField.Type.LONG);
  }

  private static Route unchecked(IOSupplier<Route> route) {
    try {
      return route.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
