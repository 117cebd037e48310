package dev.succinct.suites.golden;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Doc values and keys that earlier releases wrote open whole, and merge into today's format. */
class GoldenTableTest {
  private static List<String> expected;
  private static List<String> expectedMerged;

  @TempDir Path folder;

  static List<Golden> goldens() {
    return Golden.all(true);
  }

  @BeforeAll
  static void indexWithStock() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      GoldenTable.write(directory, Codec.getDefault());
      expected = dump(directory);
      merge(directory, Codec.getDefault());
      expectedMerged = dump(directory);
    }
  }

  @ParameterizedTest
  @MethodSource("goldens")
  void readsInFullAndMergesForward(Golden golden) throws IOException {
    try (Directory directory = FSDirectory.open(golden.unpack(folder))) {
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(2, reader.leaves().size());
        for (FieldInfo field : reader.leaves().get(0).reader().getFieldInfos()) {
          assertEquals(
              "Succinct", field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY));
        }
      }
      assertIterableEquals(expected, dump(directory));
      try (CheckIndex check = new CheckIndex(directory)) {
        assertTrue(check.checkIndex().clean);
      }
      merge(directory, new SuccinctCodec(golden.mode()));
      assertIterableEquals(expectedMerged, dump(directory));
    }
  }

  private static void merge(Directory directory, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, GoldenTable.config(codec))) {
      writer.forceMerge(1);
    }
  }

  private static List<String> dump(Directory directory) throws IOException {
    try (DirectoryReader reader =
        new SoftDeletesDirectoryReaderWrapper(
            DirectoryReader.open(directory), GoldenTable.SOFT_DELETES)) {
      return Dump.of(reader);
    }
  }
}
