package dev.succinct.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.search.Route.Path;
import dev.succinct.search.numeric.Histogram;
import dev.succinct.search.numeric.NumericField;
import dev.succinct.search.order.SegmentOrder;
import dev.succinct.search.order.SortValues;
import dev.succinct.search.order.SortedMerge;
import dev.succinct.search.order.SortedRun;
import dev.succinct.search.plan.Planner;
import dev.succinct.search.plan.SegmentPlan;
import dev.succinct.search.sets.LiveMatches;
import dev.succinct.search.sets.RandomRanks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;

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
  private final MatchCache cache;
  private final List<SegmentPlan> plans;

  private RankedMatches(IndexSearcher searcher, Query query, MatchCache cache) throws IOException {
    this.searcher = Arguments.notNull("searcher", searcher);
    this.query = Arguments.notNull("query", query);
    this.cache = Arguments.notNull("cache", cache);
    this.plans = Planner.plan(searcher, query);
  }

  /** Rewrites and plans {@code query}. No match is visited until an answer needs it. */
  public static RankedMatches of(IndexSearcher searcher, Query query, MatchCache cache)
      throws IOException {
    return new RankedMatches(searcher, query, cache);
  }

  /** The route of {@link #count} and {@link #sample}. */
  public Route route() {
    Route route = SegmentPlan.DIRECT;
    for (SegmentPlan plan : plans) {
      route = route.orSlower(plan.route());
    }
    return route;
  }

  /** The route of {@link #page}, {@link #at} and {@link #countBefore}. */
  public Route route(Sort sort) {
    int unsorted = firstUnsorted(Arguments.notNull("sort", sort));
    return unsorted < 0
        ? route()
        : new Route(Path.ORDINARY, "segment " + unsorted + " is not in the order " + sort);
  }

  private int firstUnsorted(Sort sort) {
    for (SegmentPlan plan : plans) {
      if (SegmentOrder.of(plan.context.reader(), sort) == SegmentOrder.UNKNOWN) {
        return plan.context.ord;
      }
    }
    return -1;
  }

  /** The route of {@link #histogram(String, long[])}. */
  public Route histogramRoute(String field) {
    return histogramRoute(asStored(field));
  }

  /** The route of {@link #histogram(SortField, long[])}. */
  public Route histogramRoute(SortField field) {
    NumericField numbers = numeric(field);
    for (SegmentPlan plan : plans) {
      if (plan.column == null || !plan.column.field.equals(numbers)) {
        return new Route(
            Path.ORDINARY,
            "segment "
                + plan.context.ord
                + " is not sorted by a single value of "
                + numbers.name());
      }
    }
    return route();
  }

  /** The number of matches. */
  public int count() throws IOException {
    int count = 0;
    List<SegmentPlan> rest = new ArrayList<>();
    for (SegmentPlan plan : plans) {
      int known = plan.shortcutCount(cache);
      if (known >= 0) {
        count += known;
      } else {
        rest.add(plan);
      }
    }
    return count + size(resolve(rest));
  }

  /**
   * The matches of ranks {@code [start, start + rows)}, or as many of them as exist, with an exact
   * total. Ties go to the lower doc ID. Hits are {@link FieldDoc}s without scores.
   */
  public TopFieldDocs page(Sort sort, int start, int rows) throws IOException {
    Arguments.notNull("sort", sort);
    Arguments.notNegative("start", start);
    Arguments.notNegative("rows", rows);
    int count = firstUnsorted(sort) < 0 ? size(resolve(plans)) : count();
    int[] ranks = new int[Math.max(0, Math.min(rows, count - start))];
    Arrays.setAll(ranks, i -> start + i);
    return new TopFieldDocs(
        new TotalHits(count, TotalHits.Relation.EQUAL_TO), select(sort, ranks), sort.getSort());
  }

  /** The matches of the given ranks, which are ascending and less than {@link #count}. */
  public FieldDoc[] at(Sort sort, int... ranks) throws IOException {
    Arguments.notNull("sort", sort);
    Arguments.ranks(ranks, count());
    return select(sort, ranks);
  }

  private FieldDoc[] select(Sort sort, int[] ranks) throws IOException {
    FieldDoc[] hits = new FieldDoc[ranks.length];
    if (ranks.length == 0) {
      return hits;
    }
    if (firstUnsorted(sort) >= 0) {
      ScoreDoc[] top = searcher.search(query, ranks[ranks.length - 1] + 1, sort).scoreDocs;
      // A search that timed out has found fewer.
      return Arrays.stream(ranks)
          .filter(rank -> rank < top.length)
          .mapToObj(rank -> (FieldDoc) top[rank])
          .toArray(FieldDoc[]::new);
    }
    SortedMerge merge = new SortedMerge(resolve(plans), sort);
    int previous = -1;
    for (int i = 0; i < ranks.length; i++) {
      hits[i] = ranks[i] == previous ? hits[i - 1] : merge.nextAfter(ranks[i] - previous - 1);
      previous = ranks[i];
    }
    return hits;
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
    Sort rewritten = sort.rewrite(searcher);
    int limit = inclusive ? 1 : 0;
    int count = 0;
    for (LiveMatches matches : resolve(plans)) {
      if (SegmentOrder.of(matches.context.reader(), sort) != SegmentOrder.UNKNOWN) {
        count += new SortedRun(matches, sort).countBelow(values, limit);
      } else {
        SortValues reader = new SortValues(matches.context, rewritten);
        LiveMatches.Cursor docs = matches.cursor();
        for (int doc = docs.next(); doc != NO_MORE_DOCS; doc = docs.next()) {
          count += reader.compare(reader.read(doc).fields, values) < limit ? 1 : 0;
        }
      }
    }
    return count;
  }

  /**
   * The doc IDs, ascending, of {@code n} distinct matches, or of all if there are no more. Every
   * subset is equally likely, and the same seed draws the same one from the same matches.
   */
  public int[] sample(int n, long seed) throws IOException {
    Arguments.notNegative("n", n);
    List<LiveMatches> segments = resolve(plans);
    long[] ranks = RandomRanks.draw(size(segments), n, seed);
    int[] docs = new int[ranks.length];
    int next = 0;
    int before = 0;
    for (LiveMatches matches : segments) {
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
   * org.apache.lucene.util.NumericUtils#doubleToSortableLong} return them.
   */
  public long[] histogram(SortField field, long[] edges) throws IOException {
    NumericField numbers = numeric(field);
    Arguments.edges(edges);
    resolve(plans);
    Histogram histogram = new Histogram(edges);
    for (SegmentPlan plan : plans) {
      LiveMatches matches = plan.matches(cache);
      if (matches.size() == 0) {
        continue;
      }
      if (plan.column != null && plan.column.field.equals(numbers)) {
        histogram.addByRank(matches, plan.column);
      } else {
        histogram.addByScan(matches, numbers);
      }
    }
    return histogram.counts();
  }

  private static SortField asStored(String field) {
    return new SortField(Arguments.notNull("field", field), SortField.Type.LONG);
  }

  private NumericField numeric(SortField field) {
    NumericField numbers = NumericField.of(Arguments.notNull("field", field));
    if (numbers == null || !plans.stream().allMatch(p -> numbers.isReadable(p.context.reader()))) {
      throw new IllegalArgumentException(
          "field must have numeric doc values, got " + field.getField());
    }
    return numbers;
  }

  /** Each segment's matches. Those that need the query run are found on the searcher's executor. */
  private List<LiveMatches> resolve(List<SegmentPlan> segments) throws IOException {
    List<Callable<LiveMatches>> costly = new ArrayList<>();
    for (SegmentPlan plan : segments) {
      if (plan.isCostly(cache)) {
        costly.add(() -> plan.matches(cache));
      }
    }
    if (costly.size() > 1) {
      searcher.getTaskExecutor().invokeAll(costly);
    }
    List<LiveMatches> matches = new ArrayList<>(segments.size());
    for (SegmentPlan plan : segments) {
      matches.add(plan.matches(cache));
    }
    return matches;
  }

  private static int size(List<LiveMatches> segments) {
    int size = 0;
    for (LiveMatches matches : segments) {
      size += matches.size();
    }
    return size;
  }
}
