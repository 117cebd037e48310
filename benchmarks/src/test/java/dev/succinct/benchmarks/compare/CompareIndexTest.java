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
import dev.succinct.benchmarks.index.Part;
import dev.succinct.benchmarks.index.Sizes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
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
    assertEquals(FileUtils.sizeOf(stock.toFile()), figure("whole index", "as it is"));
    Sizes real = Sizes.of(index(Format.FAST, false));
    assertEquals(real.total(), figure("whole index", Format.FAST), 0.01 * real.total());
    assertEquals(0, real.unknown(), "every file of ours belongs to a part");
    assertEquals(real.get(Part.STORED), figure("stored fields", Format.FAST));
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
  void findsTheSamePartsInCompoundFilesAndFromEitherCodec() throws IOException {
    Sizes stock = Sizes.of(index(Format.STOCK, false));
    Path compound = index(Format.FAST, true);
    String out = compare(compound).assertOk().out();
    assertTrue(out.indexOf("whole index") < out.indexOf("field body"), out);
    assertEquals(FileUtils.sizeOf(compound.toFile()), figure("whole index", "as it is"));
    for (Part part : EnumSet.complementOf(EnumSet.of(Part.OTHER))) {
      assertTrue(stock.get(part) > 0, part.toString());
      assertEquals(stock.get(part), figure(part.toString(), Format.STOCK), part.toString());
    }
  }

  @Test
  void readsASortedIndexWithBlocksSoftDeletesUpdatesAndVectors() throws IOException {
    Path path = folder.resolve("rich");
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setIndexSort(new Sort(new SortField("time", SortField.Type.LONG)))
            .setParentField("parent")
            .setSoftDeletesField("soft")
            .setMaxBufferedDocs(40);
    Indexes.write(
        path,
        config,
        writer -> {
          for (int i = 0; i < 60; i++) {
            List<Field> parent =
                List.of(
                    new StringField("id", "" + i % 50, Field.Store.YES),
                    new NumericDocValuesField("time", i % 7),
                    new NumericDocValuesField("votes", 0),
                    new KnnFloatVectorField("vector", new float[] {i, 1}));
            writer.softUpdateDocuments(
                new Term("id", "" + i % 50),
                List.of(List.of(new TextField("note", "a child", Field.Store.NO)), parent),
                new NumericDocValuesField("soft", 1));
          }
          writer.updateNumericDocValue(new Term("id", "20"), "votes", 5);
          writer.deleteDocuments(new Term("id", "21"));
        });
    compare(path).assertOk();
    assertEquals(FileUtils.sizeOf(path.toFile()), figure("whole index", "as it is"));
    assertEquals(figure("other", "as it is"), figure("other", Format.FAST));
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

  private double figure(String task, Object format) throws IOException {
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
                new KeywordField("tag", "" + line.length() % 5, Field.Store.NO)));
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
