package dev.succinct.update.reader;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.overlay.Cores;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.OverlayLeafReader.View;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StandardDirectoryReader;
import org.jspecify.annotations.Nullable;

/**
 * Wraps readers. It remembers the last overlay of each open segment, so that the next one costs
 * only what has changed since. Safe across threads.
 */
public final class Overlays {
  private final Map<CacheKey, Segment> segments = new ConcurrentHashMap<>();

  /** Shows the current values of {@code reader}, and closes it when the result is closed. */
  public DirectoryReader wrap(DirectoryReader reader) throws IOException {
    return reader instanceof OverlayDirectoryReader
        ? reader
        : OverlayDirectoryReader.open(reader, this);
  }

  /** Shows the current values of a segment. One without companions is returned as it is. */
  public LeafReader wrap(LeafReader reader) throws IOException {
    LeafReader beneath = Filters.beneath(reader);
    boolean filtersFields = reader.getFieldInfos() != beneath.getFieldInfos();
    Set<String> hidden = filtersFields ? Filters.hiddenFields(reader, beneath) : Set.of();
    if (!Companion.anyIn(reader.getFieldInfos())) {
      return reader;
    }
    CacheHelper core = reader.getCoreCacheHelper();
    // A filter of fields may pass on its segment's key, but what it shows depends on more than
    // that.
    if (core == null || filtersFields) {
      return new OverlayLeafReader(reader, new View(SegmentOverlay.of(reader, hidden), null, null));
    }
    Segment created = new Segment();
    Segment segment = segments.putIfAbsent(core.getKey(), created);
    if (segment == null) {
      segment = created;
      core.addClosedListener(segments::remove);
    }
    return new OverlayLeafReader(reader, segment.view(reader, core));
  }

  /**
   * Refuses a writer that would reuse a generation which an open reader of rolled-back updates
   * still has. Lucene keeps one doc-values producer for each generation of a segment core, so the
   * writer would read the rolled-back values and commit them. It takes two rollbacks to get there:
   * the writer after the first still sees the reader's files, and skips their generations. {@code
   * RollbackTest} pins this.
   *
   * @param reader a reader that the writer has just opened
   */
  public void checkNoRolledBackReader(DirectoryReader reader) throws IOException {
    // A leaf's own SegmentCommitInfo may date from before the writer chose its next generation.
    Map<String, Long> nextGenerations = new HashMap<>();
    for (SegmentCommitInfo info : ((StandardDirectoryReader) reader).getSegmentInfos()) {
      nextGenerations.put(info.info.name, info.getNextDocValuesGen());
    }
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentReader own = (SegmentReader) leaf.reader();
      Segment segment = segments.get(own.getCoreCacheHelper().getKey());
      if (segment == null) {
        continue;
      }
      long next = nextGenerations.getOrDefault(own.getSegmentName(), Long.MAX_VALUE);
      for (SegmentCommitInfo other : segment.open.values()) {
        // A later reader of the same writer has such a generation too, but it still has its files.
        if (other.getDocValuesGen() >= next
            && !List.of(own.directory().listAll()).containsAll(other.getFieldInfosFiles())) {
          throw new IllegalStateException(
              "a reader of rolled-back updates is still open on segment "
                  + own.getSegmentName()
                  + "; close the readers and the KeywordWriter of the rolled-back IndexWriter");
        }
      }
    }
  }

  /** One segment core, and its open readers by their cache keys. */
  private static final class Segment {
    private final Map<CacheKey, View> views = new ConcurrentHashMap<>();
    private final Map<CacheKey, SegmentCommitInfo> open = new ConcurrentHashMap<>();
    private SegmentOverlay last = SegmentOverlay.NONE;
    private @Nullable OverlayCore lastCore;

    synchronized View view(LeafReader reader, CacheHelper segmentCore) throws IOException {
      CacheHelper own = reader.getReaderCacheHelper();
      View known = own == null ? null : views.get(own.getKey());
      if (known != null) {
        return known;
      }
      // Lucene reuses a generation after a rollback. Its number names the same bytes only for as
      // long as a reader of it stays open.
      SegmentOverlay overlay =
          last.refresh(Cores.owner(reader), lastCore != null && lastCore.isOpen());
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
      if (Filters.beneath(reader) instanceof SegmentReader segment) {
        open.put(own.getKey(), segment.getSegmentInfo());
      }
      own.addClosedListener(
          key -> {
            views.remove(key);
            open.remove(key);
            core.release();
          });
      return view;
    }
  }
}
