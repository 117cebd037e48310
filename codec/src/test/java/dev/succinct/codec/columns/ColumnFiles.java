package dev.succinct.codec.columns;

import dev.succinct.codec.keys.EmptySegment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.TestUtil;

/** Writes model columns as the only files of a segment. */
final class ColumnFiles {
  private ColumnFiles() {}

  /** A stock segment hands the values to the writer, as it would in a merge. */
  static EmptySegment write(Directory dir, Columns.Settings settings, List<ModelColumn> columns)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec()).setRAMBufferSizeMB(256);
    List<FieldType> types = columns.stream().map(ModelColumn::fieldType).toList();
    int maxDoc = columns.get(0).values().length;
    try (Directory scratch = new ByteBuffersDirectory();
        IndexWriter stock = new IndexWriter(scratch, config)) {
      for (int doc = 0; doc < maxDoc; doc++) {
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
          for (long value : columns.get(i).values()[doc]) {
            fields.add(columns.get(i).field(types.get(i), value));
          }
        }
        stock.addDocument(fields);
      }
      try (DirectoryReader reader = DirectoryReader.open(stock)) {
        CodecReader leaf = (CodecReader) reader.leaves().get(0).reader();
        EmptySegment segment = EmptySegment.in(dir, maxDoc, leaf.getFieldInfos());
        try (ColumnsWriter writer = new ColumnsWriter(segment.writeState(), settings)) {
          for (FieldInfo field : segment.fields()) {
            add(writer, field, leaf.getDocValuesReader());
          }
        }
        return segment;
      }
    }
  }

  private static void add(ColumnsWriter writer, FieldInfo field, DocValuesProducer source)
      throws IOException {
    switch (field.getDocValuesType()) {
      case NUMERIC -> writer.addNumericField(field, source);
      case BINARY -> writer.addBinaryField(field, source);
      case SORTED -> writer.addSortedField(field, source);
      case SORTED_NUMERIC -> writer.addSortedNumericField(field, source);
      default -> writer.addSortedSetField(field, source);
    }
  }

  static byte[] bytes(Directory dir, String name) throws IOException {
    try (IndexInput in = dir.openInput(name, IOContext.DEFAULT)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** Where the header of a file with no suffix ends. */
  static int headerLength(byte[] file) {
    return CodecUtil.indexHeaderLength("", "") + file[Integer.BYTES];
  }

  static int bodyLength(byte[] file) {
    return file.length - headerLength(file) - CodecUtil.footerLength();
  }
}
