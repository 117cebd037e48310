package dev.succinct.update.reader;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A reader whose segments show their current values, as do those of its reopened successors. */
final class OverlayDirectoryReader extends FilterDirectoryReader {
  private final Overlays overlays;
  private final @Nullable CacheHelper helper;

  private OverlayDirectoryReader(DirectoryReader in, Overlays overlays) throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader reader) {
            try {
              return overlays.wrap(reader);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    this.overlays = overlays;
    CacheHelper inner = in.getReaderCacheHelper();
    this.helper = inner == null ? null : withNewKey(inner);
  }

  static DirectoryReader open(DirectoryReader in, Overlays overlays) throws IOException {
    try {
      return new OverlayDirectoryReader(in, overlays);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A helper that closes with {@code helper}, under a key of its own. */
  static CacheHelper withNewKey(CacheHelper helper) {
    return new DelegatingCacheHelper(helper) {};
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
    try {
      return overlays.wrap(reopened);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reopened);
      throw e;
    }
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return helper;
  }
}
