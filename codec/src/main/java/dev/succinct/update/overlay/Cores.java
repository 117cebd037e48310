package dev.succinct.update.overlay;

import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;

/** Says which reader a core cache key really names. */
public final class Cores {
  private Cores() {}

  /**
   * The innermost reader that has the core key of {@code reader}. A filter may hide terms or values
   * and still pass that key on, so whatever is kept under the key must be read from this one.
   */
  public static LeafReader owner(LeafReader reader) {
    LeafReader inner;
    if (reader instanceof FilterLeafReader filter) {
      inner = filter.getDelegate();
    } else if (reader instanceof FilterCodecReader filter) {
      inner = filter.getDelegate();
    } else {
      return reader;
    }
    CacheHelper core = reader.getCoreCacheHelper();
    CacheHelper innerCore = inner.getCoreCacheHelper();
    boolean passedOn =
        core != null && innerCore != null && core.getKey().equals(innerCore.getKey());
    return passedOn ? owner(inner) : reader;
  }
}
