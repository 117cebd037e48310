package dev.succinct.search.cache;

import dev.succinct.fid.Fid;
import dev.succinct.search.cache.SetStore.Content;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.SizedFid;
import java.io.IOException;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.jspecify.annotations.Nullable;

/**
 * What one searcher may read from a {@link SetStore}, and put there, for one query in one segment.
 *
 * <p>A wrapper may hide fields or docs and still hand on its delegate's cache keys. So the sets of
 * a wrapper that is not {@linkplain Readers#isFaithful known} are filed under that very wrapper,
 * and only if its searcher has Lucene's ordinary query cache, which trusts those keys too.
 */
public final class SegmentCache {
  private final @Nullable SetStore store;
  private final IndexSearcher searcher;
  private final LeafReaderContext context;
  private final Query query;
  private final QueryTraits traits;
  private final @Nullable Object view;
  private final @Nullable String obstacle;

  /** The policy is asked once, since a plan must not change halfway. */
  private @Nullable Boolean allowed;

  /** With a null {@code store}, the caller has turned caching off. */
  public SegmentCache(
      @Nullable SetStore store,
      IndexSearcher searcher,
      LeafReaderContext context,
      Query query,
      QueryTraits traits) {
    this.store = store;
    this.searcher = searcher;
    this.context = context;
    this.query = query;
    this.traits = traits;
    view = Readers.isFaithful(context.reader()) ? null : context.reader().getContext().id();
    obstacle = findObstacle();
  }

  private @Nullable String findObstacle() {
    QueryCache lucenes = searcher.getQueryCache();
    if (context.reader().getCoreCacheHelper() == null) {
      return "the reader of segment " + context.ord + " has no cache key";
    } else if (Searchers.makesOwnWeights(searcher)) {
      return "the searcher makes its own weights";
    } else if (store == null) {
      return "the searcher's query cache is off";
    } else if (view != null && (lucenes == null || lucenes.getClass() != LRUQueryCache.class)) {
      return "segment " + context.ord + " is wrapped, and the searcher has no LRUQueryCache";
    } else if (traits.obstacle() != null) {
      return traits.obstacle();
    }
    return traits.isStable(context) ? null : "the query is not cacheable in segment " + context.ord;
  }

  /** Why a set of this content would not be kept, or null if it would. */
  public @Nullable String obstacle(Content content) throws IOException {
    if (store != null && store.maxBytes == 0) {
      return "the matches are found anew, since they may not be cached";
    } else if (obstacle != null || store == null) {
      return obstacle;
    } else if (owner(content) == null) {
      return "the reader of segment " + context.ord + " has no cache key for its deletes";
    } else if (!policyAllows()) {
      return "the searcher's caching policy declines the query";
    }
    // Sets that push each other out would be built at every request.
    boolean fits = searcher.getIndexReader().maxDoc() / 7 < store.maxBytes;
    return fits ? null : "the cache is too small for a set of this index";
  }

  /** Lucene's default policy waits for a query to recur, which the planner judges for itself. */
  private boolean policyAllows() throws IOException {
    if (allowed == null) {
      QueryCachingPolicy policy = searcher.getQueryCachingPolicy();
      allowed =
          policy.getClass() == UsageTrackingQueryCachingPolicy.class || policy.shouldCache(query);
    }
    return allowed;
  }

  /** Whether a set can outlive the reader, so that it is worth including the deleted docs. */
  public boolean outlivesReader() {
    return obstacle == null && !traits.isSearcherBound();
  }

  public @Nullable Fid get(Content content, DocSpan span) {
    SetStore.Key key = key(content, span);
    return key == null || store == null ? null : store.get(key);
  }

  /** Keeps a set, if that is allowed and it fits. */
  public void offer(Content content, DocSpan span, SizedFid set) throws IOException {
    SetStore.Key key = key(content, span);
    CacheHelper owner = owner(content);
    if (key != null && owner != null && store != null && policyAllows()) {
      long queryBytes = traits.bytes(searcher.getLeafContexts().size());
      store.put(key, owner, new SizedFid(set.fid(), set.bytes() + queryBytes));
    }
  }

  private @Nullable CacheHelper owner(Content content) {
    if (traits.isSearcherBound()) {
      return searcher.getIndexReader().getReaderCacheHelper();
    }
    LeafReader reader = context.reader();
    return content == Content.MATCHES ? reader.getCoreCacheHelper() : reader.getReaderCacheHelper();
  }

  private SetStore.@Nullable Key key(Content content, DocSpan span) {
    CacheHelper core = context.reader().getCoreCacheHelper();
    CacheHelper owner = owner(content);
    return obstacle != null || core == null || owner == null
        ? null
        : new SetStore.Key(core.getKey(), owner.getKey(), view, content, query, span);
  }
}
