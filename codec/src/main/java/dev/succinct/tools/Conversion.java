package dev.succinct.tools;

import dev.succinct.tools.formats.KeptFormats;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexDeletionPolicy;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** Merges each segment alone into the target codec, and then commits once. */
final class Conversion {
  private Conversion() {}

  /** The lock comes first, so that the commit that is inspected is the one that is rewritten. */
  static void run(Directory dir, Options options, Consumer<String> lines) throws IOException {
    if (!DirectoryReader.indexExists(dir)) {
      throw new IndexNotFoundException("no commit in " + dir);
    }
    Progress progress = new Progress(lines);
    try (Lock lock = dir.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      int commits = DirectoryReader.listCommits(dir).size();
      if (commits > 1 && !options.deletePriorCommits()) {
        throw new IllegalArgumentException(
            "the index has "
                + commits
                + " commits and only the last can be converted;"
                + " --delete-prior-commits drops the others");
      }
      rewrite(forWriter(dir, lock, progress), options, progress);
    }
  }

  /** Lends writers the lock, which stays held when they close, and watches what they write. */
  private static Directory forWriter(Directory dir, Lock held, Progress progress) {
    return new FilterDirectory(dir) {
      @Override
      public Lock obtainLock(String name) {
        return new Lock() {
          @Override
          public void ensureValid() throws IOException {
            held.ensureValid();
          }

          @Override
          public void close() {}
        };
      }

      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        return progress.watch(in.createOutput(name, context));
      }
    };
  }

  private static void rewrite(Directory dir, Options options, Progress progress)
      throws IOException {
    KeptFormats formats = new KeptFormats(options.mode(), options.defaultFormat(), progress::note);
    SourceIndex source = SourceIndex.read(dir, formats);
    for (String field : options.defaultFormat()) {
      if (source.fields().fieldInfo(field) == null) {
        throw new IllegalArgumentException("the index has no field \"" + field + '"');
      }
    }
    long bytesBefore = bytes(source.segments());
    Codec codec = formats.codec();
    OneSegmentPolicy policy = new OneSegmentPolicy();
    try (IndexWriter writer = new IndexWriter(dir, config(source, policy).setCodec(codec))) {
      for (int i = 0; i < source.segments().size(); i++) {
        progress.startSegment(source.segments(), i);
        policy.choose(source.segments().get(i).info);
        writer.forceMerge(1);
      }
      // Setting the data counts as a change, so that an index without segments is committed too.
      writer.setLiveCommitData(writer.getLiveCommitData());
      writer.commit();
    } catch (IOException | RuntimeException e) {
      // A writer that fails in a merge leaves its files behind, maybe on a full disk. Opening
      // another
      // writer deletes them.
      IOUtils.closeWhileHandlingException(
          () -> new IndexWriter(dir, config(source, new OneSegmentPolicy())).rollback());
      throw e;
    }
    progress.finish(
        codec.getName(), bytesBefore, bytes(SegmentInfos.readLatestCommit(dir).asList()));
  }

  private static IndexWriterConfig config(SourceIndex source, MergePolicy policy) {
    String softDeletes = source.fields().getSoftDeletesField();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.APPEND)
            .setCommitOnClose(false)
            .setIndexDeletionPolicy(new KeepAllUntilCommit())
            .setMergeScheduler(new SerialMergeScheduler())
            .setParentField(source.fields().getParentField())
            .setSoftDeletesField(softDeletes)
            .setMergePolicy(
                softDeletes == null
                    ? policy
                    : new SoftDeletesRetentionMergePolicy(
                        softDeletes, () -> new FieldExistsQuery(softDeletes), policy));
    Sort sort = source.sort();
    return sort == null ? config : config.setIndexSort(sort);
  }

  private static long bytes(List<SegmentCommitInfo> segments) throws IOException {
    long bytes = 0;
    for (SegmentCommitInfo segment : segments) {
      bytes += segment.sizeInBytes();
    }
    return bytes;
  }

  /** Lucene's default would drop the prior commits on opening, even if the conversion fails. */
  private static final class KeepAllUntilCommit extends IndexDeletionPolicy {
    @Override
    public void onInit(List<? extends IndexCommit> commits) {}

    @Override
    public void onCommit(List<? extends IndexCommit> commits) {
      commits.subList(0, commits.size() - 1).forEach(IndexCommit::delete);
    }
  }
}
