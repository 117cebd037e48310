package dev.succinct.codec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.WorkedExample;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** The worked example of docs/format-doc-values.md is what the writer writes. */
class ColumnsExampleTest {
  private static final String SUFFIX = "Succinct_0";

  @Test
  void everyByteIsAsDocumented() throws IOException {
    Map<Integer, List<Integer>> lists =
        Map.of(3, List.of(10, 30), 4, List.of(20), 9, List.of(10, 50));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new SuccinctCodec(Mode.FAST))
            .setMaxBufferedDocs(300)
            .setMergePolicy(new LogDocMergePolicy());
    config.getMergePolicy().setNoCFSRatio(0);
    Directory dir = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      for (int doc = 0; doc < 600; doc++) {
        List<Field> fields = new ArrayList<>();
        fields.add(new NumericDocValuesField("runs", doc < 200 ? 5 : doc < 500 ? 9 : 6));
        for (int value : lists.getOrDefault(doc, List.of())) {
          fields.add(new SortedNumericDocValuesField("lists", value));
        }
        writer.addDocument(fields);
      }
      writer.forceMerge(1);
    }
    for (String extension : List.of(".scm", ".scd")) {
      byte[] file = ColumnFiles.bytes(dir, "_2_" + SUFFIX + extension);
      int start = ColumnFiles.headerLength(file);
      int end = start + ColumnFiles.bodyLength(file);
      assertEquals(
          WorkedExample.cells("format-doc-values.md", extension),
          HexFormat.ofDelimiter(" ").formatHex(file, start + SUFFIX.length(), end));
    }
  }
}
