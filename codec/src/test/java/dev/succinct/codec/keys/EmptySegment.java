package dev.succinct.codec.keys;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/** A segment "_0" of one field and no files, for a test to write and read a format in. */
public record EmptySegment(Directory directory, SegmentInfo info, FieldInfos fields) {
  public static EmptySegment in(Directory directory, int maxDoc, FieldInfos fields) {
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
    return new EmptySegment(directory, info, fields);
  }

  /** FieldInfo's constructor differs between the Lucene lines, so a real index supplies one. */
  public static FieldInfos oneField(IndexOptions options) throws IOException {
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

  public FieldInfo field() {
    return fields.fieldInfo(0);
  }

  public SegmentWriteState writeState() {
    return new SegmentWriteState(
        InfoStream.NO_OUTPUT, directory, info, fields, null, IOContext.DEFAULT);
  }

  public SegmentReadState readState() {
    return new SegmentReadState(directory, info, fields, IOContext.DEFAULT);
  }
}
