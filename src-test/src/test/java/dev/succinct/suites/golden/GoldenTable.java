package dev.succinct.suites.golden;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;

/**
 * The rows of the golden tables, with a column for each form of doc values and of keys. Like those
 * files, this must never change.
 */
final class GoldenTable {
  static final String SOFT_DELETES = "gone";

  /** The rows before this are one merged segment, and the others a flushed compound one. */
  private static final int MERGED = 4400;

  private static final int ROWS = 4700;

  private GoldenTable() {}

  static IndexWriterConfig config(Codec codec) {
    LogDocMergePolicy inOrder = new LogDocMergePolicy();
    inOrder.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setMergePolicy(inOrder)
        .setSoftDeletesField(SOFT_DELETES)
        .setRAMBufferSizeMB(256);
  }

  static void write(Directory directory, Codec codec) throws IOException {
    Random random = new Random(2);
    try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
      for (int row = 0; row < ROWS; row++) {
        if (row == MERGED / 2) {
          writer.flush();
        } else if (row == MERGED) {
          writer.forceMerge(1);
        }
        List<Field> fields = new ArrayList<>();
        addNumbers(fields, row, random);
        addStrings(fields, row, random);
        writer.addDocument(fields);
      }
      writer.commit();
      for (int row = 3; row < ROWS; row += 41) {
        writer.updateNumericDocValue(id(row), "table", -row);
        writer.updateBinaryDocValue(id(row + 1), "bytes", new BytesRef("changed " + row));
        writer.updateDocValues(id(row + 2), new NumericDocValuesField(SOFT_DELETES, 1));
      }
    }
  }

  private static Term id(int row) {
    return new Term("id", "row-" + (100_000 + row));
  }

  private static void addNumbers(List<Field> fields, int row, Random random) {
    fields.add(new NumericDocValuesField("constant", 7));
    fields.add(new NumericDocValuesField("line", 3L * row - 50));
    fields.add(new NumericDocValuesField("rising", 40L * row + random.nextInt(30)));
    fields.add(new NumericDocValuesField("runs", Long.reverse(row / 200)));
    fields.add(new NumericDocValuesField("shortRuns", Integer.reverse(row / 5)));
    fields.add(new NumericDocValuesField("table", 1L << (9 * random.nextInt(7))));
    fields.add(new NumericDocValuesField("factor", 5 + 1000L * random.nextInt(300)));
    fields.add(new NumericDocValuesField("blocks", random.nextInt(row % 2000 < 100 ? 1 << 30 : 2)));
    fields.add(withSkipIndex("skipped", row / 3));
    if (random.nextInt(3) == 0) {
      fields.add(new NumericDocValuesField("some", row % 11));
    }
    if (row % 700 == 9) {
      fields.add(new NumericDocValuesField("few", random.nextLong()));
    }
    for (int i = random.nextInt(4); i > 0; i--) {
      fields.add(new SortedNumericDocValuesField("several", random.nextInt(9) - 4));
    }
    fields.add(new SortedNumericDocValuesField("single", row % 3));
  }

  private static void addStrings(List<Field> fields, int row, Random random) {
    fields.add(new StringField("id", id(row).text(), Field.Store.NO));
    fields.add(new SortedDocValuesField("id", id(row).bytes()));
    if (row % 6 == 0) {
      String uuid = new UUID(random.nextLong(), random.nextLong()).toString();
      fields.add(new KeywordField("uuid", uuid, Field.Store.NO));
      // The terms and the values differ, so each keeps its own keys.
      String url = "https://example.org/" + (row % 4 == 0 ? "packages/" : "sources/") + row;
      fields.add(new StringField("url", url, Field.Store.NO));
      fields.add(new SortedDocValuesField("url", new BytesRef(row == 600 ? "" : url)));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      fields.add(new KeywordField("tags", "größe" + random.nextInt(5), Field.Store.NO));
    }
    fields.add(new BinaryDocValuesField("bytes", new BytesRef("abcde".substring(row % 6))));
    fields.add(new BinaryDocValuesField("fixed", new BytesRef(new byte[] {(byte) row, 0})));
  }

  /** Lucene 9 has no skip indexes. {@code CheckIndex} compares one with the values. */
  private static Field withSkipIndex(String name, long value) {
    try {
      return Version.LATEST.major == 9
          ? new NumericDocValuesField(name, value)
          : (Field)
              NumericDocValuesField.class
                  .getMethod("indexedField", String.class, long.class)
                  .invoke(null, name, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Lucene 10 has this method", e);
    }
  }
}
