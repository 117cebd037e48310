package dev.succinct.codec.postings;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.BlockTermState;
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
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/** Lists written to the postings files with no documents behind them, so maxDoc costs nothing. */
final class BareSegment implements Closeable {
  final CountingDirectory directory = new CountingDirectory();

  /** What the terms dictionary would hold for the lists. */
  final byte[] termBytes;

  private final List<BlockTermState> states = new ArrayList<>();
  private final FieldInfo field;
  private final PostingsReader reader;

  BareSegment(Mode mode, IndexOptions options, int maxDoc, List<ModelList> lists)
      throws IOException {
    FieldInfos fields = oneField(options);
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
    ByteBuffersDataOutput terms = new ByteBuffersDataOutput();
    FixedBitSet seen = new FixedBitSet(maxDoc);
    try (PostingsWriter writer =
        new PostingsWriter(
            new SegmentWriteState(
                InfoStream.NO_OUTPUT, directory, info, fields, null, IOContext.DEFAULT),
            mode)) {
      writer.setField(field);
      for (ModelList list : lists) {
        BlockTermState state = writer.writeTerm(new BytesRef(), on(list), seen, null);
        writer.encodeTerm(terms, field, state, states.isEmpty());
        states.add(state);
      }
    }
    termBytes = terms.toArrayCopy();
    reader = new PostingsReader(new SegmentReadState(directory, info, fields, IOContext.DEFAULT));
    ByteBuffersDataInput in = terms.toDataInput();
    BlockTermState read = reader.newTermState();
    for (int i = 0; i < states.size(); i++) {
      read.docFreq = states.get(i).docFreq;
      read.totalTermFreq = Math.max(read.docFreq, states.get(i).totalTermFreq);
      reader.decodeTerm(in, field, read, i == 0);
      states.set(i, (BlockTermState) read.clone());
    }
  }

  /** FieldInfo's constructor differs between the Lucene lines, so a real index supplies one. */
  private static FieldInfos oneField(IndexOptions options) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(true);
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
    return reader.postings(field, states.get(list), reuse, flags);
  }

  Fid fid(int list) throws IOException {
    return FidSource.find(postings(list, null, PostingsEnum.NONE));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
