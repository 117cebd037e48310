package dev.succinct.tools;

import dev.succinct.tools.formats.KeptFormats;
import dev.succinct.tools.formats.UnreadableFields;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * What an index's last commit tells of the writer that made it.
 *
 * @param sort the sort that all segments share, if any
 */
record SourceIndex(List<SegmentCommitInfo> segments, FieldInfos fields, @Nullable Sort sort) {

  /** Also tells {@code formats} the choices of every segment. */
  static SourceIndex read(Directory dir, KeptFormats formats) throws IOException {
    try (DirectoryReader reader = open(dir)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        formats.add(segment(leaf).info, leaf.reader().getFieldInfos());
      }
      List<SegmentCommitInfo> segments =
          reader.leaves().stream().map(SourceIndex::segment).toList();
      return new SourceIndex(
          segments, FieldInfos.getMergedFieldInfos(reader), sharedSort(segments));
    }
  }

  private static DirectoryReader open(Directory dir) throws IOException {
    try {
      return DirectoryReader.open(dir);
    } catch (IOException | RuntimeException e) {
      UnreadableFields.blame(dir);
      throw e;
    }
  }

  private static SegmentCommitInfo segment(LeafReaderContext leaf) {
    return ((SegmentReader) leaf.reader()).getSegmentInfo();
  }

  /** A writer may have been given a prefix of an earlier writer's sort, or none of it. */
  private static @Nullable Sort sharedSort(List<SegmentCommitInfo> segments) {
    SortField[] shared = null;
    for (SegmentCommitInfo segment : segments) {
      Sort sort = segment.info.getIndexSort();
      SortField[] own = sort == null ? new SortField[0] : sort.getSort();
      int mismatch = shared == null ? -1 : Arrays.mismatch(shared, own);
      shared = mismatch < 0 ? own : Arrays.copyOf(own, mismatch);
    }
    return shared == null || shared.length == 0 ? null : new Sort(shared);
  }
}
