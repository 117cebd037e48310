package dev.succinct.search;

import dev.succinct.fid.Fid;
import dev.succinct.search.sets.SizedFid;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Holds, per segment, the matches of filters and the deleted matches of any query. It is bounded in
 * bytes, evicts what was used least recently, and drops an entry when its reader closes. One cache
 * serves any number of searchers and threads.
 */
public final class MatchCache implements Accountable {
  private static final MatchCache SHARED = new MatchCache(32L << 20);

  /** The key, the map entry and the headers of a set. */
  private static final int ENTRY_BYTES = 192;

  /**
   * Names a set. The matches of a query depend on the segment's core alone, and have no {@code
   * reader}; the deleted ones among them depend on the reader too.
   */
  public record Key(@Nullable CacheKey core, @Nullable CacheKey reader, Query query) {}

  private final long maxBytes;
  private final Map<Key, SizedFid> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<CacheKey> watched = Collections.newSetFromMap(new WeakHashMap<>());
  private long bytes;
  private long hits;
  private long misses;
  private long evictions;

  /** Creates a cache of at most {@code maxBytes}; with 0 it keeps nothing. */
  public MatchCache(long maxBytes) {
    Arguments.notNegative("maxBytes", maxBytes);
    this.maxBytes = maxBytes;
  }

  /** The cache of 32 MB that searchers use unless they are given another. */
  public static MatchCache shared() {
    return SHARED;
  }

  public synchronized boolean contains(Key key) {
    return entries.containsKey(key);
  }

  public synchronized @Nullable Fid get(Key key) {
    SizedFid entry = entries.get(key);
    if (entry == null) {
      misses++;
      return null;
    }
    hits++;
    return entry.fid();
  }

  /** Keeps {@code set}, if it fits, at most until {@code owner} closes. */
  public void put(Key key, CacheHelper owner, SizedFid set) {
    long size = set.bytes() + ENTRY_BYTES + RamUsageEstimator.sizeOf(key.query());
    if (size > maxBytes) {
      return;
    }
    // A closing reader holds its own lock while it calls us, so we must not call it under ours.
    if (startWatching(owner.getKey())) {
      owner.addClosedListener(this::drop);
    }
    insert(key, new SizedFid(set.fid(), size));
  }

  private synchronized boolean startWatching(CacheKey owner) {
    return watched.add(owner);
  }

  private synchronized void insert(Key key, SizedFid entry) {
    if (entries.putIfAbsent(key, entry) == null) {
      bytes += entry.bytes();
    }
    for (Iterator<SizedFid> eldest = entries.values().iterator(); bytes > maxBytes; evictions++) {
      bytes -= eldest.next().bytes();
      eldest.remove();
    }
  }

  private synchronized void drop(CacheKey owner) {
    watched.remove(owner);
    for (var all = entries.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Key, SizedFid> entry = all.next();
      if (owner.equals(entry.getKey().core()) || owner.equals(entry.getKey().reader())) {
        bytes -= entry.getValue().bytes();
        all.remove();
      }
    }
  }

  /** Drops every entry. */
  public synchronized void clear() {
    entries.clear();
    bytes = 0;
  }

  /** The number of sets held. */
  public synchronized int size() {
    return entries.size();
  }

  /** The bytes of the sets held, with an estimate for their queries. */
  @Override
  public synchronized long ramBytesUsed() {
    return bytes;
  }

  /** How many look-ups found their set. */
  public synchronized long hitCount() {
    return hits;
  }

  /** How many look-ups had to compute their set. */
  public synchronized long missCount() {
    return misses;
  }

  /** How many sets were dropped to make room. */
  public synchronized long evictionCount() {
    return evictions;
  }
}
