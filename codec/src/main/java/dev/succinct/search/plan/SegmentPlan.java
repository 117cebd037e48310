package dev.succinct.search.plan;

import dev.succinct.codec.livedocs.DeletedDocs;
import dev.succinct.fid.Fid;
import dev.succinct.search.MatchCache;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.numeric.SortColumn;
import dev.succinct.search.sets.DeletedMatches;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.LiveMatches;
import dev.succinct.search.sets.SizedFid;
import dev.succinct.search.sets.SortedDocs;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Where one segment's matches come from: the index itself, the cache, or running the query. */
public final class SegmentPlan {
  public static final Route DIRECT = new Route(Path.POSTINGS, "rank and select on the index");

  public final LeafReaderContext context;
  public final @Nullable SortColumn column;
  private final DocSpan span;
  private final Query query;
  private final @Nullable Fid direct;
  private final @Nullable Weight weight;

  /** Whether the matches are the same for as long as the reader's cache keys are. */
  private final boolean stable;

  private @Nullable LiveMatches resolved;

  /**
   * The matches of {@code query} within {@code span}: {@code direct}, or else by {@code weight}.
   */
  public SegmentPlan(
      LeafReaderContext context,
      @Nullable SortColumn column,
      DocSpan span,
      Query query,
      @Nullable Fid direct,
      @Nullable Weight weight) {
    this.context = context;
    this.column = column;
    this.span = span;
    this.query = query;
    this.direct = direct;
    this.weight = weight;
    this.stable = weight == null || weight.isCacheable(context);
  }

  public Route route() {
    if (direct != null) {
      return DIRECT;
    }
    if (!stable) {
      return new Route(Path.ORDINARY, "the query is not cacheable in segment " + context.ord);
    }
    if (context.reader().getCoreCacheHelper() == null) {
      return new Route(Path.ORDINARY, "the reader of segment " + context.ord + " has no cache key");
    }
    return new Route(
        Path.CACHED_FILTER,
        query.getClass() == TermQuery.class
            ? "the term's postings in segment " + context.ord + " have no rank and select"
            : "the query is more than a term and ranges on the index-sort field");
  }

  /** Whether {@link #matches} would have to run the query. */
  public boolean isCostly(MatchCache cache) {
    if (resolved != null || direct != null) {
      return false;
    }
    CacheHelper core = context.reader().getCoreCacheHelper();
    return !stable || core == null || !cache.contains(filterKey(core));
  }

  /** The count, if Lucene has it without visiting the matches and we do not; otherwise -1. */
  public int shortcutCount(MatchCache cache) throws IOException {
    boolean whole = span.to() - span.from() == context.reader().maxDoc();
    return weight != null && whole && isCostly(cache) ? weight.count(context) : -1;
  }

  public LiveMatches matches(MatchCache cache) throws IOException {
    if (resolved == null) {
      Fid matches = direct != null ? direct : filter(cache);
      resolved = new LiveMatches(context, matches, deleted(matches, cache), span);
    }
    return resolved;
  }

  private MatchCache.Key filterKey(CacheHelper core) {
    return new MatchCache.Key(core.getKey(), null, query);
  }

  private Fid filter(MatchCache cache) throws IOException {
    CacheHelper core = context.reader().getCoreCacheHelper();
    if (!stable || core == null) {
      return evaluate().build().fid();
    }
    Fid cached = cache.get(filterKey(core));
    if (cached != null) {
      return cached;
    }
    SizedFid matches = evaluate().buildCompressed();
    cache.put(filterKey(core), core, matches);
    return matches.fid();
  }

  /** Deleted docs are included, so that the set stays right when more are deleted. */
  private DocBuffer evaluate() throws IOException {
    DocBuffer docs = new DocBuffer(context.reader().maxDoc());
    BulkScorer scorer = Objects.requireNonNull(weight).bulkScorer(context);
    if (scorer != null) {
      LeafCollector collector =
          new LeafCollector() {
            @Override
            public void setScorer(Scorable scorable) {}

            @Override
            public void collect(int doc) {
              docs.add(doc);
            }
          };
      scorer.score(collector, null, 0, DocIdSetIterator.NO_MORE_DOCS);
    }
    return docs;
  }

  private Fid deleted(Fid matches, MatchCache cache) {
    LeafReader reader = context.reader();
    Bits live = reader.getLiveDocs();
    if (live == null || matches.size() == 0) {
      return new SortedDocs(reader.maxDoc());
    }
    if (matches.size() == reader.maxDoc()) {
      return DeletedDocs.of(reader);
    }
    CacheHelper owner = reader.getReaderCacheHelper();
    CacheHelper core = reader.getCoreCacheHelper();
    if (!stable || owner == null || core == null) {
      return DeletedMatches.of(matches, reader, live).fid();
    }
    MatchCache.Key key = new MatchCache.Key(core.getKey(), owner.getKey(), query);
    Fid cached = cache.get(key);
    if (cached != null) {
      return cached;
    }
    SizedFid deleted = DeletedMatches.of(matches, reader, live);
    cache.put(key, owner, deleted);
    return deleted.fid();
  }
}
