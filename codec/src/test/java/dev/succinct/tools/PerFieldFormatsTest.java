package dev.succinct.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.Mode;
import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.codecs.mockrandom.MockRandomPostingsFormat;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conversions of every per-field format that Lucene's modules can write. */
class PerFieldFormatsTest {
  @TempDir private Path folder;

  private static void convert(Directory dir, Mode mode, String... toDefault) throws IOException {
    Conversion.run(dir, new Options(Path.of(""), mode, false, Set.of(toDefault)), line -> {});
    try (CheckIndex check = new CheckIndex(dir)) {
      assertTrue(check.checkIndex().clean);
    }
  }

  @Test
  void eachFormatIsKeptOnTheWayInAndOut() throws IOException {
    try (Directory dir = new ByteBuffersDirectory()) {
      FormatSamples.write(dir, name -> true);
      Map<String, String> before = FormatSamples.describe(dir);
      assertTrue(
          before.keySet().containsAll(Set.of("BloomFilter", "IDVersion", "FST50")),
          before::toString);
      for (Mode mode : new Mode[] {null, Mode.FAST, null}) {
        convert(dir, mode);
        assertEquals(before, FormatSamples.describe(dir));
        assertEquals(mode != null, mentionsSuccinct(dir));
      }
    }
  }

  /** Whether any file names a companion, or one of our formats in a header or an attribute. */
  static boolean mentionsSuccinct(Directory dir) throws IOException {
    for (String file : dir.listAll()) {
      try (IndexInput in = dir.openInput(file, IOContext.DEFAULT)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        String text = new String(bytes, ISO_8859_1);
        if (text.contains("Succinct") || text.contains(Companion.PREFIX)) {
          return true;
        }
      }
    }
    return false;
  }

  @Test
  void aFormatThatCannotWriteIsRefusedUntilItsFieldIsNamed() throws IOException {
    // Loaded by name, this one has no source of randomness, and only reads.
    Codec codec = TestUtil.alwaysPostingsFormat(new MockRandomPostingsFormat(new Random(1)));
    try (Directory dir = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
        writer.addDocument(List.of(new StringField("id", "a", Field.Store.NO)));
      }
      String message =
          assertThrows(IllegalArgumentException.class, () -> convert(dir, null)).getMessage();
      assertTrue(
          message.contains("field \"id\"") && message.contains("--default-format id"), message);
      assertThrows(IllegalArgumentException.class, () -> convert(dir, null, "id", "misspelt"));
      convert(dir, Mode.FAST, "id");
      assertTrue(mentionsSuccinct(dir));
    }
  }

  @Test
  void aMissingJarGivesOneLineThatNamesTheField() throws Exception {
    try (Directory dir = FSDirectory.open(folder)) {
      FormatSamples.write(dir, "FST50"::equals);
    }
    Process process = Jvm.start(ConvertIndex.class, "--to", "stock", folder.toString());
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .dropWhile(line -> !line.startsWith("error"))
            .toList();
    assertEquals(1, process.waitFor());
    assertTrue(
        lines.size() == 1
            && lines.get(0).contains("field \"FST50\"")
            && lines.get(0).contains("lucene-codecs"),
        lines::toString);
  }

  /**
   * The zip has an index for each format, written by {@link FormatSamples#main} on Lucene 9.12. On
   * Lucene 10 some of the formats are retired, and others have changed their files.
   */
  @Test
  void whatLucene9WroteIsConvertedOrItsFieldIsNamed() throws IOException {
    Set<String> converted = new TreeSet<>();
    for (Path index : FormatSamples.unzip(folder)) {
      String field = index.getFileName().toString();
      try (Directory dir = FSDirectory.open(index)) {
        try {
          convert(dir, null);
        } catch (IllegalArgumentException e) {
          assertEquals(10, Version.LATEST.major, e::getMessage);
          assertTrue(
              e.getMessage()
                  .contains("first convert on Lucene 9.12.3 with --default-format " + field),
              e::getMessage);
          continue;
        }
        converted.add(field);
        assertFalse(mentionsSuccinct(dir), field);
        // Lucene 10.4 gives its scalar-quantized format the name of the binary one.
        String now = FormatSamples.describe(dir).get(field).replace("HnswBinary", "HnswScalar");
        assertTrue(
            now.replaceAll("\\d", "").startsWith(field.replaceAll("\\d", "") + ": "),
            field + " became " + now);
      }
    }
    assertTrue(
        converted.containsAll(
            Set.of("BloomFilter", "Completion912", "Lucene99HnswScalarQuantizedVectorsFormat")),
        converted::toString);
  }
}
