package dev.succinct.update.reader;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.OverlayLeafReader.View;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Wraps readers. It remembers the last overlay of each open segment, so that the next one costs
 * only what has changed since. Safe across threads.
 */
public final class Overlays {
  private final Map<CacheKey, Segment> segments = new ConcurrentHashMap<>();
  private final Map<CacheKey, View> views = new ConcurrentHashMap<>();
  private final AtomicLong wraps = new AtomicLong();

  /** Shows the current values of {@code reader}, and closes it when the result is closed. */
  public DirectoryReader wrap(DirectoryReader reader) throws IOException {
    if (reader instanceof OverlayDirectoryReader) {
      return reader;
    }
    wraps.incrementAndGet();
    return OverlayDirectoryReader.open(reader, this);
  }

  /** Shows the current values of a segment. One without companions is returned as it is. */
  public LeafReader wrap(LeafReader reader) throws IOException {
    if (!Companion.anyIn(reader.getFieldInfos())) {
      return reader;
    }
    CacheHelper core = reader.getCoreCacheHelper();
    CacheHelper own = reader.getReaderCacheHelper();
    if (core == null) {
      return new OverlayLeafReader(
          reader, new View(SegmentOverlay.NONE.refresh(reader), null, null));
    }
    Segment created = new Segment();
    Segment segment = segments.putIfAbsent(core.getKey(), created);
    if (segment == null) {
      segment = created;
      core.addClosedListener(segments::remove);
    }
    return new OverlayLeafReader(reader, segment.view(reader, core, own));
  }

  /** How many directory readers have been wrapped or reopened. */
  public long wrapCount() {
    return wraps.get();
  }

  private final class Segment {
    private SegmentOverlay last = SegmentOverlay.NONE;
    private @Nullable OverlayCore lastCore;

    synchronized View view(LeafReader reader, CacheHelper segmentCore, @Nullable CacheHelper own)
        throws IOException {
      View known = own == null ? null : views.get(own.getKey());
      if (known != null) {
        return known;
      }
      SegmentOverlay overlay = last.refresh(reader);
      if (overlay != last) {
        last = overlay;
        lastCore = null;
      }
      if (own == null) {
        return new View(overlay, null, null);
      }
      OverlayCore core =
          lastCore != null && lastCore.tryShare() ? lastCore : new OverlayCore(segmentCore);
      lastCore = core;
      View view = new View(overlay, core, OverlayDirectoryReader.withNewKey(own));
      views.put(own.getKey(), view);
      own.addClosedListener(
          key -> {
            views.remove(key);
            core.release();
          });
      return view;
    }
  }
}
