package dev.succinct.search;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.FloatField;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** A changing index of random docs under a random index sort, with sorts to match. */
final class RandomIndex implements Closeable {
  /** The last two are sorted by a type that does not fit their values. */
  static final String[] FIELDS = {
    "long", "int", "double", "float", "multi", "string", "keyword", "wide", "nan"
  };

  private static final List<IndexOptions> OPTIONS =
      Arrays.stream(IndexOptions.values()).filter(option -> option != IndexOptions.NONE).toList();

  final Directory dir = new ByteBuffersDirectory();
  final IndexWriter writer;

  /** Values lie in {@code [-spread, spread]}, so a small spread gives many ties. */
  final int spread;

  /** Whether some docs are added as children and a parent. */
  final boolean blocks;

  private final FieldType tag = new FieldType(StringField.TYPE_NOT_STORED);
  private final String[] sortFields;
  private final boolean[] descending;
  private final int missingValue;
  private final double missingShare;
  private final boolean softDeletes;
  private final AtomicInteger ids = new AtomicInteger();

  /** Sorted first by {@code field}, or unsorted if that is null. */
  RandomIndex(Random random, String field) throws IOException {
    spread = new int[] {2, 40, 100_000}[random.nextInt(3)];
    missingShare = new double[] {0, 0.02, 0.5}[random.nextInt(3)];
    missingValue = random.nextInt(4);
    softDeletes = random.nextInt(3) == 0;
    blocks = random.nextInt(5) == 0;
    tag.setIndexOptions(OPTIONS.get(random.nextInt(OPTIONS.size())));
    sortFields = new String[] {field, FIELDS[random.nextInt(FIELDS.length)]};
    descending = new boolean[] {random.nextBoolean(), random.nextBoolean()};
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMaxBufferedDocs(50 + random.nextInt(900))
            .setMergePolicy(new LogDocMergePolicy())
            .setParentField(blocks ? "parent" : null)
            .setSoftDeletesField(softDeletes ? "soft" : null);
    if (random.nextInt(8) > 0) {
      config.setCodec(new SuccinctCodec(random.nextInt(4) == 0 ? Mode.COMPACT : Mode.FAST));
    }
    if (field != null) {
      config.setIndexSort(
          new Sort(sortField(field, descending[0]), sortField(sortFields[1], descending[1])));
    }
    writer = new IndexWriter(dir, config);
  }

  SortField sortField(String name, boolean reverse) {
    return sortField(name, reverse, missingValue, 0);
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no constructor that takes the missing value.
  private static SortField sortField(String name, boolean reverse, int missingValue, int selector) {
    SortField field =
        switch (name) {
          case "long", "multi" ->
              new SortedNumericSortField(
                  name,
                  SortField.Type.LONG,
                  reverse,
                  SortedNumericSelector.Type.values()[selector % 2]);
          case "nan" -> new SortedNumericSortField(name, SortField.Type.DOUBLE, reverse);
          case "binary" -> new SortField(name, SortField.Type.STRING_VAL, reverse);
          case "int", "wide" -> new SortField(name, SortField.Type.INT, reverse);
          case "double" -> new SortField(name, SortField.Type.DOUBLE, reverse);
          case "float" -> new SortedNumericSortField(name, SortField.Type.FLOAT, reverse);
          case "string" -> new SortField(name, SortField.Type.STRING, reverse);
          default ->
              new SortedSetSortField(name, reverse, SortedSetSelector.Type.values()[selector]);
        };
    if (missingValue > 0) {
      int number = new int[] {Integer.MIN_VALUE, 1, Integer.MAX_VALUE}[missingValue - 1];
      field.setMissingValue(
          switch (name) {
            case "long", "multi" -> (Object) (missingValue == 3 ? Long.MAX_VALUE : number);
            case "int", "wide" -> (Object) number;
            case "double", "nan" -> (Object) (double) number;
            case "float" -> (Object) (float) number;
            default -> missingValue == 1 ? SortField.STRING_FIRST : SortField.STRING_LAST;
          });
    }
    return field;
  }

  int value(Random random) {
    return random.nextInt(2 * spread + 1) - spread;
  }

  void add(Random random, int docs) throws IOException {
    for (int left = docs; left > 0; ) {
      List<Document> block = new ArrayList<>();
      for (int i = blocks ? random.nextInt(3) : 0; i >= 0; i--, left--) {
        block.add(document(random));
      }
      writer.addDocuments(block);
    }
  }

  private Document document(Random random) {
    Document doc = new Document();
    doc.add(new StringField("id", "d" + ids.getAndIncrement(), Store.NO));
    for (int bit = 0; bit < 8 && random.nextInt(3) > 0; bit++) {
      doc.add(new Field("tag", "t" + bit, tag));
    }
    doc.add(new Field("tag", "r" + random.nextInt(20), tag));
    doc.add(new TextField("body", "w" + random.nextInt(3) + " w" + random.nextInt(3), Store.NO));
    doc.add(new NumericDocValuesField("updated", 0));
    if (random.nextInt(16) == 0) {
      doc.add(
          new KnnFloatVectorField("vector", new float[] {random.nextFloat(), random.nextFloat()}));
    }
    if (random.nextDouble() >= missingShare) {
      doc.add(new BinaryDocValuesField("binary", new BytesRef("b" + value(random))));
    }
    for (String field : FIELDS) {
      if (random.nextDouble() >= missingShare) {
        addValue(doc, field, random);
      }
    }
    return doc;
  }

  private void addValue(Document doc, String field, Random random) {
    int value = value(random);
    switch (field) {
      case "long" -> doc.add(new LongField(field, value, Store.NO));
      case "float" -> doc.add(new FloatField(field, value / 2f, Store.NO));
      case "string" -> doc.add(new SortedDocValuesField(field, new BytesRef("s" + value)));
      case "wide" ->
          doc.add(new NumericDocValuesField(field, value + ((long) random.nextInt(2) << 32)));
      case "nan" ->
          doc.add(
              new SortedNumericDocValuesField(
                  field, random.nextInt(300) == 0 ? Long.MIN_VALUE + spread + value : value));
      case "keyword" -> {
        doc.add(new KeywordField(field, "k" + value, Store.NO));
        if (random.nextInt(400) == 0) {
          doc.add(new KeywordField(field, "k" + value(random), Store.NO));
        }
      }
      case "int" -> {
        doc.add(new IntPoint(field, value));
        doc.add(new NumericDocValuesField(field, value));
      }
      case "double" -> {
        doc.add(new DoublePoint(field, value / 2d));
        doc.add(new DoubleDocValuesField(field, value / 2d));
      }
      default -> {
        doc.add(new LongField(field, value, Store.NO));
        if (random.nextInt(200) == 0) {
          doc.add(new LongField(field, value(random), Store.NO));
        }
      }
    }
  }

  /** Deletes scattered docs, a term's docs or a run of docs, or updates doc values. */
  void change(Random random) throws IOException {
    switch (random.nextInt(6)) {
      case 0 -> delete(new Term("tag", "r" + random.nextInt(20)));
      case 1 -> {
        int from = value(random);
        String field = sortFields[0] == null ? "long" : sortFields[0];
        writer.deleteDocuments(
            new RandomQueries(this, random).range(field, from, from + spread / 3));
      }
      case 2 ->
          writer.updateNumericDocValue(new Term("tag", "r" + random.nextInt(20)), "updated", 1);
      default -> {
        for (int i = 1 << random.nextInt(7); i > 0; i--) {
          delete(new Term("id", "d" + random.nextInt(ids.get())));
        }
      }
    }
  }

  private void delete(Term term) throws IOException {
    if (softDeletes) {
      writer.updateDocValues(term, new NumericDocValuesField("soft", 1));
    } else {
      writer.deleteDocuments(term);
    }
  }

  /** Most often the field that the index is sorted by. */
  String field(Random random) {
    return sortFields[0] != null && random.nextInt(4) > 0
        ? sortFields[0]
        : FIELDS[random.nextInt(FIELDS.length)];
  }

  Sort sort(Random random) {
    SortField byDoc = new SortField(null, SortField.Type.DOC, random.nextBoolean());
    int kind = random.nextInt(12);
    if (kind <= 1) {
      return random.nextInt(3) == 0 ? Sort.RELEVANCE : new Sort(byDoc);
    }
    boolean other = kind <= 4 || sortFields[0] == null;
    boolean flipped = random.nextBoolean();
    SortField[] fields = new SortField[1 + random.nextInt(other ? 3 : 2)];
    for (int i = 0; i < fields.length; i++) {
      // As in Solr, a reversed sort may have another missing value or selector.
      int missing = random.nextInt(3) == 0 ? random.nextInt(4) : missingValue;
      int selector = random.nextInt(3) == 0 ? random.nextInt(4) : 0;
      String name = !other ? sortFields[i] : random.nextInt(8) == 0 ? "binary" : field(random);
      boolean reverse = other ? random.nextBoolean() : descending[i] != flipped;
      fields[i] = sortField(name, reverse, missing, selector);
    }
    if (random.nextInt(4) == 0) {
      fields = Arrays.copyOf(fields, fields.length + 1);
      fields[fields.length - 1] = byDoc;
    }
    return new Sort(fields);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer::rollback, dir);
  }
}
