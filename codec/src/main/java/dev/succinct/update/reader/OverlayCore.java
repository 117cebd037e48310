package dev.succinct.update.reader;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.IndexReader.ClosedListener;
import org.apache.lucene.util.IOUtils;

/**
 * The core cache key of a segment with one overlay. An update changes it, so that no cache serves
 * old hits, and a delete does not. It closes with the last reader that has it.
 */
final class OverlayCore implements CacheHelper {
  private final CacheKey key;
  private final List<ClosedListener> listeners = new CopyOnWriteArrayList<>();
  private final AtomicInteger readers = new AtomicInteger(1);

  /** A key that one reader has. */
  OverlayCore(CacheHelper segmentCore) {
    this.key = OverlayDirectoryReader.withNewKey(segmentCore).getKey();
  }

  boolean isOpen() {
    return readers.get() > 0;
  }

  /** Counts one more reader, unless the last has closed. */
  boolean tryShare() {
    return readers.updateAndGet(count -> count == 0 ? 0 : count + 1) > 0;
  }

  void release() throws IOException {
    if (readers.decrementAndGet() == 0) {
      IOUtils.applyToAll(listeners, listener -> listener.onClose(key));
    }
  }

  @Override
  public CacheKey getKey() {
    return key;
  }

  @Override
  public void addClosedListener(ClosedListener listener) {
    listeners.add(listener);
  }
}
