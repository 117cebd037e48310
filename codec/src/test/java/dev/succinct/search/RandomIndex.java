package dev.succinct.search;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.FloatField;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** A changing index of random docs under a random index sort, with queries and sorts to match. */
final class RandomIndex implements Closeable {
  static final String[] FIELDS = {"long", "int", "double", "float", "multi", "string", "keyword"};

  final Directory dir = new ByteBuffersDirectory();
  final IndexWriter writer;

  /** Values lie in {@code [-spread, spread]}, so a small spread gives many ties. */
  final int spread;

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
    sortFields = new String[] {field, FIELDS[random.nextInt(FIELDS.length)]};
    descending = new boolean[] {random.nextBoolean(), random.nextBoolean()};
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMaxBufferedDocs(50 + random.nextInt(900))
            .setMergePolicy(new LogDocMergePolicy())
            .setSoftDeletesField(softDeletes ? "soft" : null);
    if (random.nextInt(8) > 0) {
      config.setCodec(new SuccinctCodec(random.nextInt(4) == 0 ? Mode.COMPACT : Mode.FAST));
    }
    if (field != null) {
      config.setIndexSort(new Sort(indexSortFields(2, false)));
    }
    writer = new IndexWriter(dir, config);
  }

  private SortField[] indexSortFields(int length, boolean flipped) {
    SortField[] fields = new SortField[length];
    Arrays.setAll(fields, i -> sortField(sortFields[i], descending[i] != flipped));
    return fields;
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no constructor that takes the missing value.
  SortField sortField(String name, boolean reverse) {
    SortField field =
        switch (name) {
          case "long", "multi" -> new SortedNumericSortField(name, SortField.Type.LONG, reverse);
          case "int" -> new SortField(name, SortField.Type.INT, reverse);
          case "double" -> new SortField(name, SortField.Type.DOUBLE, reverse);
          case "float" -> new SortedNumericSortField(name, SortField.Type.FLOAT, reverse);
          case "string" -> new SortField(name, SortField.Type.STRING, reverse);
          default -> new SortedSetSortField(name, reverse);
        };
    if (missingValue > 0) {
      int number = new int[] {Integer.MIN_VALUE, 1, Integer.MAX_VALUE}[missingValue - 1];
      field.setMissingValue(
          switch (name) {
            case "long", "multi" -> (Object) (missingValue == 3 ? Long.MAX_VALUE : number);
            case "int" -> (Object) number;
            case "double" -> (Object) (double) number;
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
    for (int i = 0; i < docs; i++) {
      Document doc = new Document();
      doc.add(new StringField("id", "d" + ids.getAndIncrement(), Store.NO));
      for (int bit = 0; bit < 8 && random.nextInt(3) > 0; bit++) {
        doc.add(new StringField("tag", "t" + bit, Store.NO));
      }
      doc.add(new StringField("tag", "r" + random.nextInt(20), Store.NO));
      doc.add(new NumericDocValuesField("updated", 0));
      for (String field : FIELDS) {
        if (random.nextDouble() >= missingShare) {
          addValue(doc, field, random);
        }
      }
      writer.addDocument(doc);
    }
  }

  private void addValue(Document doc, String field, Random random) {
    int value = value(random);
    switch (field) {
      case "long" -> doc.add(new LongField(field, value, Store.NO));
      case "float" -> doc.add(new FloatField(field, value / 2f, Store.NO));
      case "string" -> doc.add(new SortedDocValuesField(field, new BytesRef("s" + value)));
      case "keyword" -> doc.add(new KeywordField(field, "k" + value, Store.NO));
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
        writer.deleteDocuments(range(random, field, from, from + spread / 3));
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

  Query query(Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> random.nextInt(4) == 0 ? new MatchNoDocsQuery() : new MatchAllDocsQuery();
      case 1 -> new PrefixQuery(new Term("tag", "r1"));
      case 2 -> bool(term(random), Occur.SHOULD, term(random), Occur.SHOULD);
      case 3 -> bool(query(random), occur(random), query(random), occur(random));
      case 4 -> bool(range(random), Occur.MUST, term(random), Occur.MUST_NOT);
      case 5 -> range(random);
      case 6 -> NumericDocValuesField.newSlowExactQuery("updated", random.nextInt(2));
      case 7, 8, 9 -> bool(term(random), Occur.MUST, range(random), Occur.FILTER);
      case 10 -> new BoostQuery(term(random), 2);
      default -> term(random);
    };
  }

  private static Occur occur(Random random) {
    return Occur.values()[random.nextInt(Occur.values().length)];
  }

  static Query bool(Query a, Occur first, Query b, Occur second) {
    return new BooleanQuery.Builder().add(a, first).add(b, second).build();
  }

  private static Query term(Random random) {
    String text = random.nextInt(4) == 0 ? "r" + random.nextInt(21) : "t" + random.nextInt(8);
    return new TermQuery(new Term("tag", text));
  }

  /** Most often the field that the index is sorted by. */
  String field(Random random) {
    return sortFields[0] != null && random.nextInt(4) > 0
        ? sortFields[0]
        : FIELDS[random.nextInt(FIELDS.length)];
  }

  private Query range(Random random) {
    int from = random.nextInt(5) == 0 ? Integer.MIN_VALUE : value(random);
    int to = random.nextInt(5) == 0 ? Integer.MAX_VALUE : value(random) + spread / 2;
    return range(random, field(random), from, to);
  }

  private static Query range(Random random, String field, int from, int to) {
    long longTo = to == Integer.MAX_VALUE ? Long.MAX_VALUE : to;
    return switch (field) {
      case "int" ->
          random.nextBoolean()
              ? IntPoint.newRangeQuery(field, from, to)
              : NumericDocValuesField.newSlowRangeQuery(field, from, to);
      case "double" -> DoublePoint.newRangeQuery(field, from / 2d, to / 2d);
      case "float" -> FloatField.newRangeQuery(field, from / 2f, to / 2f);
      case "long", "multi" ->
          switch (random.nextInt(3)) {
            case 0 -> LongField.newRangeQuery(field, from, longTo);
            case 1 -> LongPoint.newRangeQuery(field, from, longTo);
            default -> SortedNumericDocValuesField.newSlowRangeQuery(field, from, longTo);
          };
      default -> new PrefixQuery(new Term("keyword", "k" + from));
    };
  }

  Sort sort(Random random) {
    SortField byDoc = new SortField(null, SortField.Type.DOC, random.nextBoolean());
    int kind = random.nextInt(10);
    if (kind == 0) {
      return random.nextBoolean() ? Sort.RELEVANCE : new Sort(sortField(field(random), true));
    }
    if (kind <= 2 || sortFields[0] == null) {
      return new Sort(byDoc);
    }
    SortField[] fields = indexSortFields(1 + random.nextInt(2), random.nextInt(3) == 0);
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
