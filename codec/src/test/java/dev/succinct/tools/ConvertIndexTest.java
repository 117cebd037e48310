package dev.succinct.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.internal.FieldAttributes;
import dev.succinct.compat.StockCodecBase;
import dev.succinct.fid.Mode;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertIndexTest {
  private static final Codec STOCK = TestUtil.getDefaultCodec();
  private static final Codec OURS = new SuccinctCodec();

  @TempDir private Path folder;
  private Directory dir;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void open() throws IOException {
    dir = FSDirectory.open(folder);
  }

  @AfterEach
  void close() throws IOException {
    dir.close();
  }

  private int run(String options, Path index) {
    out.reset();
    err.reset();
    List<String> args = new ArrayList<>(List.of(options.split(" ")));
    args.add(index.toString());
    return ConvertIndex.run(
        args, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
  }

  private void convert(String options) {
    assertEquals(0, run(options, folder), () -> err.toString(UTF_8));
  }

  private void assertRefused(String options, Path index, String message) {
    assertEquals(1, run(options, index));
    List<String> lines = err.toString(UTF_8).lines().toList();
    assertTrue(lines.size() == 1 && lines.get(0).contains(message), lines::toString);
  }

  private String attribute(String field, String key) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      return reader.leaves().get(0).reader().getFieldInfos().fieldInfo(field).getAttribute(key);
    }
  }

  private static String output(Process process, int status) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), output);
    return output;
  }

  @Test
  void keepsEverythingOnTheWayInAndOut() throws IOException {
    SampleIndex.write(dir, STOCK, 300);
    List<String> before = SampleIndex.contents(dir);
    int visible = SampleIndex.visibleDocs(dir);
    for (String to : List.of("succinct", "succinct --mode compact", "stock")) {
      convert("--to " + to);
      boolean stock = to.equals("stock");
      assertEquals(Set.of((stock ? STOCK : OURS).getName()), SampleIndex.codecs(dir));
      if (!stock) {
        assertEquals(
            to.endsWith("compact") ? "COMPACT" : "FAST", attribute("body", FieldAttributes.MODE));
      }
      assertEquals(!stock, PerFieldFormatsTest.mentionsSuccinct(dir));
      assertEquals(before, SampleIndex.contents(dir));
      assertEquals(visible, SampleIndex.visibleDocs(dir));
      assertEquals(Set.copyOf(SegmentInfos.readLatestCommit(dir).files(true)), indexFiles());
    }
  }

  private Set<String> indexFiles() throws IOException {
    List<String> files = new ArrayList<>(List.of(dir.listAll()));
    files.remove(IndexWriter.WRITE_LOCK_NAME);
    return Set.copyOf(files);
  }

  @Test
  void plainLuceneOpensTheResult() throws Exception {
    SampleIndex.write(dir, OURS, 50);
    String before = output(Jvm.start(CheckIndex.class, folder.toString()), 1);
    assertTrue(before.contains(OURS.getName()), before);
    output(Jvm.start(ConvertIndex.class, "--to", "stock", folder.toString()), 0);
    String after = output(Jvm.start(CheckIndex.class, folder.toString()), 0);
    assertTrue(after.contains("No problems were detected"), after);
  }

  @Test
  void refusesAnIndexThatAnotherProcessHasLocked() throws Exception {
    SampleIndex.write(dir, OURS, 10);
    Set<String> files = indexFiles();
    try (IndexWriter writer = new IndexWriter(dir, SampleIndex.config(OURS))) {
      String output = output(Jvm.start(ConvertIndex.class, "--to", "stock", folder.toString()), 1);
      assertTrue(output.contains("the index is locked"), output);
      assertEquals(files, indexFiles());
      writer.addDocument(SampleIndex.doc(99, new Random(0)));
    }
  }

  @Test
  void survivesARealKill() throws Exception {
    SampleIndex.write(dir, OURS, 1000);
    List<String> before = SampleIndex.contents(dir);
    Process process = Jvm.start(ConvertIndex.class, "--to", "stock", folder.toString());
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      assertTrue(lines.lines().anyMatch(line -> line.startsWith("Segment 2 of 3")));
      process.destroyForcibly().waitFor();
    }
    assertEquals(before, SampleIndex.contents(dir));
    convert("--to stock --delete-prior-commits");
    assertEquals(before, SampleIndex.contents(dir));
    assertEquals(Set.copyOf(SegmentInfos.readLatestCommit(dir).files(true)), indexFiles());
  }

  @Test
  void showsProgress() throws IOException {
    SampleIndex.write(dir, STOCK, 10);
    convert("--to succinct");
    assertEquals(
        List.of(
            "Segment 1 of 3: _0, 10 docs, 0.0 MB",
            "Segment 2 of 3: _1, 10 docs, 0.0 MB",
            "Segment 3 of 3: _2, 10 docs, 0.0 MB",
            "Converted to " + OURS.getName() + ": 0.0 MB -> 0.0 MB"),
        out.toString(UTF_8).lines().toList());

    List<String> lines = new ArrayList<>();
    try (IndexOutput file =
        new Progress(lines::add)
            .watch(new OutputStreamIndexOutput("", "", OutputStream.nullOutputStream(), 64))) {
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i < 300; i++) {
        file.writeBytes(megabyte, megabyte.length);
      }
    }
    assertEquals(List.of("  128.0 MB written", "  256.0 MB written"), lines);
  }

  @Test
  void dropsPriorCommitsOnlyWhenTold() throws IOException {
    SampleIndex.write(dir, OURS, 10);
    IndexWriterConfig keeping =
        SampleIndex.config(OURS).setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(dir, keeping)) {
      writer.addDocument(SampleIndex.doc(99, new Random(0)));
    }
    List<String> before = SampleIndex.contents(dir);
    assertRefused("--to stock", folder, "has 2 commits");
    assertEquals(2, DirectoryReader.listCommits(dir).size());
    convert("--to stock --delete-prior-commits");
    assertEquals(1, DirectoryReader.listCommits(dir).size());
    assertEquals(before, SampleIndex.contents(dir));
  }

  @Test
  void keepsAFieldsOwnFormatAndTheCompressionOfStoredFields() throws IOException {
    Codec special =
        new SuccinctCodec(Mode.FAST, new StockCodecBase(true) {}) {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.equals("id")
                ? PostingsFormat.forName("Asserting")
                : super.getPostingsFormatForField(field);
          }
        };
    IndexWriterConfig config =
        SampleIndex.config(special).setOpenMode(IndexWriterConfig.OpenMode.CREATE);
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      writer.addDocument(SampleIndex.doc(0, new Random(0)));
    }
    for (String to : List.of("stock", "succinct")) {
      convert("--to " + to);
      assertEquals("Asserting", attribute("id", PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY));
      assertEquals(
          to.equals("succinct"),
          attribute("body", PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY).equals(OURS.getName()));
      SegmentInfo converted = SegmentInfos.readLatestCommit(dir).info(0).info;
      assertEquals("BEST_COMPRESSION", converted.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY));
    }
  }

  @Test
  void keepsBlocksOfDocsUnderTheirParents() throws IOException {
    Random random = new Random(0);
    try (IndexWriter writer =
        new IndexWriter(dir, SampleIndex.config(STOCK).setParentField("parent"))) {
      for (int id = 0; id < 40; id += 2) {
        writer.addDocuments(List.of(SampleIndex.doc(id, random), SampleIndex.doc(id + 1, random)));
      }
    }
    List<String> before = SampleIndex.contents(dir);
    convert("--to succinct");
    assertEquals(before, SampleIndex.contents(dir));
    assertTrue(SegmentInfos.readLatestCommit(dir).info(0).info.getHasBlocks());
  }

  @Test
  void keepsTheSortThatAllSegmentsShare() throws IOException {
    Sort longer =
        new Sort(SampleIndex.BY_TIME.getSort()[0], new SortField("price", SortField.Type.LONG));
    for (Sort sort : List.of(longer, SampleIndex.BY_TIME)) {
      try (IndexWriter writer = new IndexWriter(dir, SampleIndex.config(OURS).setIndexSort(sort))) {
        writer.addDocument(SampleIndex.doc(0, new Random(0)));
      }
    }
    convert("--to stock");
    assertEquals(
        List.of(SampleIndex.BY_TIME, SampleIndex.BY_TIME),
        SegmentInfos.readLatestCommit(dir).asList().stream()
            .map(segment -> segment.info.getIndexSort())
            .toList());
  }

  @Test
  void convertsAnIndexWithoutDocs() throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, SampleIndex.config(OURS))) {
      writer.setLiveCommitData(Map.of("a", "b").entrySet());
    }
    convert("--to stock");
    assertEquals(List.of("{a=b}"), SampleIndex.contents(dir));
  }

  @Test
  void doesNotCopyDamage() throws IOException {
    SampleIndex.write(dir, OURS, 300);
    Path docs = folder.resolve("_2_" + OURS.getName() + "_0.spd");
    byte[] bytes = Files.readAllBytes(docs);
    bytes[bytes.length / 2] ^= 1;
    Files.write(docs, bytes);
    Set<String> files = indexFiles();
    assertRefused("--to stock", folder, "checksum failed");
    assertEquals(files, indexFiles());
  }

  @Test
  void leavesWhatIsNoIndexAlone() throws IOException {
    assertRefused("--to stock", folder, "there is no Lucene index here");
    assertEquals(0, dir.listAll().length);
    assertRefused("--to stock", folder.resolve("missing"), "is not a folder");
    assertFalse(Files.exists(folder.resolve("missing")));
    assertRefused("--to stock", Files.createFile(folder.resolve("file")), "is not a folder");
  }

  @ParameterizedTest
  @CsvSource({
    "--delete-prior-commits, --to is missing",
    "--to, --to takes succinct or stock",
    "--to fast, --to takes succinct or stock",
    "--to succinct --mode tiny, --mode takes fast or compact",
    "--to stock --mode fast, --mode goes with --to succinct only",
    "--to stock --force, unexpected argument \"--force\"",
    "--to stock --default-format a --default-format, INDEX_DIR is missing",
    "--to stock one, unexpected argument"
  })
  void namesABadArgument(String options, String message) {
    assertEquals(2, run(options, folder));
    assertTrue(err.toString(UTF_8).startsWith("error: " + message), () -> err.toString(UTF_8));
  }
}
