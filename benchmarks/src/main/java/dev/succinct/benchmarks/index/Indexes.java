package dev.succinct.benchmarks.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.util.IOConsumer;

/** Writes the benchmarks' indexes: documents in order, and no compound files. */
public final class Indexes {
  /** The one field of an index of text. */
  public static final String FIELD = "body";

  private Indexes() {}

  /** A writer's settings: {@code StandardAnalyzer}, one thread, and merges that keep doc order. */
  public static IndexWriterConfig config(Format format) {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setCodec(format.codec())
        .setUseCompoundFile(false)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** A reusable field. It has norms unless it is {@code DOCS} only. */
  public static Field field(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(options == IndexOptions.DOCS);
    return new Field(FIELD, "", type);
  }

  /** Merges {@code copies} copies of an index, end to end, into one segment of a new index. */
  public static void rewrite(Path source, int copies, Format format, Path target)
      throws IOException {
    try (OpenIndex from = OpenIndex.of(source)) {
      List<CodecReader> segments = new ArrayList<>();
      for (int i = 0; i < copies; i++) {
        segments.addAll(from.segments());
      }
      merge(from, List.of(segments), format, target);
    }
  }

  /**
   * Writes a new index with the sort and the special fields of {@code like}, and a segment merged
   * from each group of readers.
   */
  public static void merge(
      OpenIndex like, List<List<CodecReader>> groups, Format format, Path target)
      throws IOException {
    FieldInfos fields = FieldInfos.getMergedFieldInfos(like.reader());
    SegmentInfos commit = ((StandardDirectoryReader) like.reader()).getSegmentInfos();
    IndexWriterConfig config =
        config(format)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setIndexCreatedVersionMajor(commit.getIndexCreatedVersionMajor())
            .setSoftDeletesField(fields.getSoftDeletesField())
            .setParentField(fields.getParentField());
    Sort sort = commit.size() == 0 ? null : commit.info(0).info.getIndexSort();
    write(
        target,
        sort == null ? config : config.setIndexSort(sort),
        writer -> {
          for (List<CodecReader> group : groups) {
            writer.addIndexes(group.toArray(CodecReader[]::new));
          }
        });
  }

  /** Lets {@code work} write an index, and commits it without a sync. */
  public static void write(Path target, IndexWriterConfig config, IOConsumer<IndexWriter> work)
      throws IOException {
    try (Directory directory = unsynced(target);
        IndexWriter writer = new IndexWriter(directory, config)) {
      work.accept(writer);
    }
  }

  /** A directory that skips fsync, whose time depends on the disk more than on the codec. */
  public static Directory unsynced(Path path) throws IOException {
    return new FilterDirectory(FSDirectory.open(path)) {
      @Override
      public void sync(Collection<String> names) {}

      @Override
      public void syncMetaData() {}
    };
  }
}
