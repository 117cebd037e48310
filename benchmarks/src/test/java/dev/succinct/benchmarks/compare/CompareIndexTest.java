package dev.succinct.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Run;
import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.ResultFiles;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare --index}, from its command line. */
class CompareIndexTest {
  @TempDir Path folder;

  @Test
  void predictsTheSizeOfTheSameIndexInOurCodec() throws IOException {
    Path stock = index(Format.STOCK, false);
    compare(stock).assertOk();
    assertEquals(FileUtils.sizeOf(stock.toFile()), figure("whole index", Format.STOCK));
    double real = FileUtils.sizeOf(index(Format.FAST, false).toFile());
    assertEquals(real, figure("whole index", Format.FAST), 0.01 * real);
    assertTrue(figure("field body", Format.FAST) < figure("field body", Format.STOCK));
    assertEquals(
        figure("field body", Format.COMPACT) + figure("field tag", Format.COMPACT),
        figure("all postings and terms", Format.COMPACT));
  }

  @Test
  void leavesAnIndexAloneWhileAWriterHoldsIt() throws IOException {
    Path index = index(Format.STOCK, true);
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.deleteDocuments(new Term("tag", "3"));
      writer.commit();
      Map<String, String> before = contents(index);
      compare(index).assertOk();
      assertEquals(before, contents(index));
    }
  }

  @Test
  void aSuccinctIndexGetsNoEstimateOfTheWhole() throws IOException {
    String out = compare(index(Format.FAST, true)).assertOk().out();
    assertTrue(out.contains("field body"), out);
    assertFalse(out.contains("whole index"), out);
  }

  @Test
  void aBadIndexGetsOneLine() throws IOException {
    compare(folder.resolve("missing")).assertRefused("no such folder");
    assertFalse(Files.exists(folder.resolve("missing")));
    compare(folder).assertRefused("holds no Lucene index");
    Path index = index(Format.STOCK, true);
    byte[] bytes = Files.readAllBytes(index.resolve("_0.cfs"));
    Files.write(index.resolve("_0.cfs"), Arrays.copyOf(bytes, bytes.length - 1));
    compare(index).assertRefused("cannot read the index");
  }

  private Run compare(Path index) {
    return Run.of("compare", "--index", index, "--out", folder);
  }

  private double figure(String task, Format format) throws IOException {
    return ResultFiles.readAll(folder).stream()
        .filter(result -> result.task().equals(task) && result.subject().equals(format.toString()))
        .mapToDouble(Result::value)
        .findFirst()
        .orElseThrow();
  }

  /** Two segments of two fields. */
  private Path index(Format format, boolean compound) throws IOException {
    Path path = folder.resolve(format.name());
    try (Directory directory = Indexes.unsynced(path);
        IndexWriter writer =
            new IndexWriter(
                directory,
                Indexes.config(format).setUseCompoundFile(compound).setMaxBufferedDocs(2000))) {
      for (String line : Texts.lines(3000)) {
        writer.addDocument(
            List.of(
                new TextField("body", line, Field.Store.YES),
                new StringField("tag", "" + line.length() % 5, Field.Store.NO)));
      }
    }
    return path;
  }

  private static Map<String, String> contents(Path index) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : index.toFile().listFiles()) {
      contents.put(file.getName(), file.lastModified() + " " + FileUtils.checksumCRC32(file));
    }
    return contents;
  }
}
