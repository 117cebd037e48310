package dev.succinct.codec.livedocs;

import dev.succinct.compat.BitWindows;
import dev.succinct.compat.LiveDocsBits;
import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** The deleted docs of a segment, with rank and select. */
public final class DeletedDocs {
  /** The deleted docs, and the bits that they were read from. */
  record Snapshot(Bits live, Fid deleted) {
    @SuppressWarnings("ReferenceEquality") // Bit sets would compare every word.
    boolean isOf(Bits other) {
      return live == other;
    }
  }

  /** By reader key. The keys are weak for the sake of readers that are never closed. */
  static final Map<CacheKey, Snapshot> SNAPSHOTS = Collections.synchronizedMap(new WeakHashMap<>());

  /** By core key. */
  static final Map<CacheKey, DeleteTracker> TRACKERS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private DeletedDocs() {}

  /**
   * The docs that {@link LeafReader#getLiveDocs} excludes, soft deletes among them, in a segment of
   * any codec. The set is immutable and safe across threads.
   *
   * <p>The first call on a reader applies what changed since the segment's last reader to a dynamic
   * set, and takes a snapshot. The snapshot is dropped when the reader closes, and the dynamic set
   * when the segment does. Behind a wrapper with live docs of its own, and no cache key for them,
   * every call reads them anew.
   */
  public static Fid of(LeafReader reader) {
    Bits live = reader.getLiveDocs();
    if (live == null) {
      return new DynamicFid(reader.maxDoc(), Mode.FAST).snapshot();
    }
    CacheHelper owner = reader.getReaderCacheHelper();
    if (owner != null && BitWindows.isBitSet(live)) {
      Snapshot kept =
          untilClosed(
              SNAPSHOTS,
              owner,
              () -> new Snapshot(live, tracker(reader).moveTo(LiveDocsBits.deleted(live))));
      if (kept.isOf(live)) {
        return kept.deleted();
      }
    }
    // A view that hides docs may share its delegate's key, and would throw the tracker off.
    return SetBits.toFid(LiveDocsBits.deleted(live));
  }

  /**
   * A tracker is only a starting point, and is right for any reader of its length. So it is filed
   * under the innermost reader, whose key stays the same when a wrapper's changes.
   */
  private static DeleteTracker tracker(LeafReader reader) {
    if (reader instanceof FilterLeafReader filter && sameLength(reader, filter.getDelegate())) {
      return tracker(filter.getDelegate());
    }
    if (reader instanceof FilterCodecReader filter && sameLength(reader, filter.getDelegate())) {
      return tracker(filter.getDelegate());
    }
    return untilClosed(
        TRACKERS, reader.getCoreCacheHelper(), () -> new DeleteTracker(reader.maxDoc()));
  }

  private static boolean sameLength(LeafReader a, LeafReader b) {
    return a.maxDoc() == b.maxDoc();
  }

  private static <T> T untilClosed(
      Map<CacheKey, T> values, @Nullable CacheHelper owner, Supplier<T> create) {
    if (owner == null) {
      return create.get();
    }
    T value = values.get(owner.getKey());
    if (value != null) {
      return value;
    }
    owner.addClosedListener(values::remove);
    T created = create.get();
    T raced = values.putIfAbsent(owner.getKey(), created);
    return raced == null ? created : raced;
  }
}
