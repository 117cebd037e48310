package dev.succinct.search.cache;

import dev.succinct.fid.Fid;
import dev.succinct.search.sets.DocSpan;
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
import org.jspecify.annotations.Nullable;

/** Sets by key, within a bound in bytes. It evicts the least recently used. Safe across threads. */
public final class SetStore {
  /** The key with its span, the map's entry and slot, and the headers of a set, all rounded up. */
  private static final int ENTRY_BYTES = 384;

  /** What a set holds. */
  public enum Content {
    /** The matches, deleted ones included. They depend on the segment's core alone. */
    MATCHES,
    /** The matches that one reader has not deleted. */
    LIVE_MATCHES,
    /** The matches that one reader has deleted. */
    DELETED_MATCHES
  }

  /**
   * Names all that a set depends on.
   *
   * @param owner the core or the reader, with whose closing the set goes
   * @param view the identity of a wrapper that may show something else than its cache keys say
   */
  record Key(
      CacheKey core,
      CacheKey owner,
      @Nullable Object view,
      Content content,
      Query query,
      DocSpan span) {}

  /** The figures that {@link dev.succinct.search.MatchCache} reports. */
  public record Stats(int size, long bytes, long hits, long misses, long evictions) {}

  public final long maxBytes;
  public final QueryHistory history = new QueryHistory();
  private final Map<Key, SizedFid> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<CacheKey> watched = Collections.newSetFromMap(new WeakHashMap<>());
  private long bytes;
  private long hits;
  private long misses;
  private long evictions;

  public SetStore(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  synchronized @Nullable Fid get(Key key) {
    SizedFid entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    hits++;
    return entry.fid();
  }

  /** Keeps {@code set} if it fits. Its bytes include its query's, which every entry may retain. */
  void put(Key key, CacheHelper owner, SizedFid set) {
    SizedFid entry = new SizedFid(set.fid(), set.bytes() + ENTRY_BYTES);
    // A closing reader holds its own lock while it calls us, so we must not call it under ours.
    if (entry.bytes() <= maxBytes && startWatching(owner.getKey())) {
      owner.addClosedListener(this::drop);
    }
    insert(key, entry);
  }

  private synchronized boolean startWatching(CacheKey owner) {
    return watched.add(owner);
  }

  private synchronized void insert(Key key, SizedFid entry) {
    misses++;
    if (entry.bytes() <= maxBytes && entries.putIfAbsent(key, entry) == null) {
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
      if (owner.equals(entry.getKey().owner())) {
        bytes -= entry.getValue().bytes();
        all.remove();
      }
    }
  }

  public synchronized void clear() {
    entries.clear();
    history.clear();
    bytes = 0;
  }

  public synchronized Stats stats() {
    return new Stats(entries.size(), bytes, hits, misses, evictions);
  }
}
