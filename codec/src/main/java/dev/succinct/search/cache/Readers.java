package dev.succinct.search.cache;

import java.util.List;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;

/** Tells the readers whose cache keys can be trusted from those that may hide fields or docs. */
public final class Readers {
  /**
   * Wrappers that change their cache keys whenever they change what they show. {@code
   * CacheSafetyTest} pins Lucene's, and the Solr plugin's {@code StatusTest} the other two.
   */
  private static final List<String> FAITHFUL =
      List.of(
          "org.apache.lucene.index.ExitableDirectoryReader$",
          "org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper$",
          "org.apache.solr.uninverting.UninvertingReader",
          "dev.succinct.update.reader.");

  private Readers() {}

  /** Whether every reader with the same cache keys shows the same. */
  public static boolean isFaithful(LeafReader reader) {
    if (reader instanceof SegmentReader) {
      return true;
    }
    if (FAITHFUL.stream().noneMatch(reader.getClass().getName()::startsWith)) {
      return false;
    }
    if (reader instanceof FilterLeafReader filter) {
      return isFaithful(filter.getDelegate());
    }
    return reader instanceof FilterCodecReader filter && isFaithful(filter.getDelegate());
  }
}
