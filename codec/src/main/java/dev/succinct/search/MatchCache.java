package dev.succinct.search;

import dev.succinct.search.cache.SetStore;
import org.apache.lucene.util.Accountable;

/**
 * Holds, per segment, the matches of queries and the deleted ones among them. Its bound in bytes
 * covers the sets and the queries that name them. It evicts what was used least recently, and drops
 * an entry when its reader closes. One cache serves any number of searchers and threads.
 */
public final class MatchCache implements Accountable {
  private static final MatchCache SHARED = new MatchCache(32L << 20);

  final SetStore store;

  /** Creates a cache of at most {@code maxBytes}; with 0 it keeps nothing. */
  public MatchCache(long maxBytes) {
    Arguments.notNegative("maxBytes", maxBytes);
    store = new SetStore(maxBytes);
  }

  /** The cache of 32 MB that searchers use unless they are given another. */
  public static MatchCache shared() {
    return SHARED;
  }

  /** Drops every entry, and forgets which queries it has seen. */
  public void clear() {
    store.clear();
  }

  /** The number of sets held. */
  public int size() {
    return store.stats().size();
  }

  /** The bytes of the sets held and of their queries. */
  @Override
  public long ramBytesUsed() {
    return store.stats().bytes();
  }

  /** How many look-ups found their set. */
  public long hitCount() {
    return store.stats().hits();
  }

  /** How many sets had to be computed and were offered to the cache. */
  public long missCount() {
    return store.stats().misses();
  }

  /** How many sets were dropped to make room. */
  public long evictionCount() {
    return store.stats().evictions();
  }
}
