package dev.succinct.codec.postings;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/** Lists written to the postings files with no documents behind them, so maxDoc costs nothing. */
final class BareSegment implements Closeable {
  final CountingDirectory directory = new CountingDirectory();

  /** What the terms dictionary would hold for the lists. */
  final List<ListRef> refs = new ArrayList<>();

  final InputFiles files;
  private final FieldInfo field;
  private final ListsReader reader;

  BareSegment(Mode mode, IndexOptions options, int maxDoc, List<ModelList> lists)
      throws IOException {
    this(mode, options, maxDoc, lists, null);
  }

  /** With a norm for each doc, unless {@code norms} is null. */
  BareSegment(Mode mode, IndexOptions options, int maxDoc, List<ModelList> lists, long[] norms)
      throws IOException {
    FieldInfos fields = oneField(options, norms != null);
    field = fields.fieldInfo(0);
    SegmentInfo info =
        new SegmentInfo(
            directory,
            Version.LATEST,
            Version.LATEST,
            "_0",
            maxDoc,
            false,
            false,
            null,
            Map.of(),
            new byte[StringHelper.ID_LENGTH],
            Map.of(),
            null);
    FixedBitSet seen = new FixedBitSet(maxDoc);
    try (ListsWriter writer =
        new ListsWriter(
            new SegmentWriteState(
                InfoStream.NO_OUTPUT, directory, info, fields, null, IOContext.DEFAULT),
            mode)) {
      writer.startField(field, norms == null ? null : producerOf(norms));
      for (ModelList list : lists) {
        ListRef ref = new ListRef();
        assertTrue(writer.write(on(list), seen, ref));
        refs.add(ref);
      }
    }
    files = new InputFiles(new SegmentReadState(directory, info, fields, IOContext.DEFAULT));
    reader = new ListsReader(files);
  }

  private static NormsProducer producerOf(long[] norms) {
    return new NormsProducer() {
      @Override
      public NumericDocValues getNorms(FieldInfo info) {
        return new ModelNorms(norms);
      }

      @Override
      public void checkIntegrity() {}

      @Override
      public void close() {}
    };
  }

  /** FieldInfo's constructor differs between the Lucene lines, so a real index supplies one. */
  private static FieldInfos oneField(IndexOptions options, boolean norms) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(!norms);
    try (Directory scratch = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(scratch, new IndexWriterConfig())) {
      writer.addDocument(List.of(new Field("field", "text", type)));
      try (DirectoryReader index = DirectoryReader.open(writer)) {
        return index.leaves().get(0).reader().getFieldInfos();
      }
    }
  }

  private static TermsEnum on(ModelList list) {
    return new FilterLeafReader.FilterTermsEnum(TermsEnum.EMPTY) {
      @Override
      public PostingsEnum postings(PostingsEnum reuse, int flags) {
        return list.postings();
      }
    };
  }

  ImpactsEnum postings(int list, PostingsEnum reuse, int flags) throws IOException {
    return reader.open(field, refs.get(list), reuse, flags);
  }

  Fid fid(int list) throws IOException {
    return FidSource.find(postings(list, null, PostingsEnum.NONE));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
