package dev.succinct.suites.damage;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.util.BytesRef;

/** One segment of a few KB, with both modes, every shape of list and every kind of file. */
final class SmallIndex {
  /** Enough for a directory with hints and for two levels of impacts. */
  static final int DOCS = 1200;

  static final List<String> FIELDS = List.of("docs", "freqs", "text", "compact");

  /** A field whose terms and doc values share their keys, in two blocks. */
  static final String SHARED = "key";

  // Doc values of a few docs, and lists of them.
  static final String BYTES = "bytes";
  static final String NUMBERS = "numbers";

  static final Sort BY_TIME = new Sort(new SortField("time", SortField.Type.LONG));
  static final boolean NIGHTLY = Boolean.getBoolean("tests.nightly");

  private static final Directory DIR = new ByteBuffersDirectory();

  /** The files of the postings, terms, doc values and live docs. Do not change them. */
  static final Map<String, byte[]> FILES = build();

  private SmallIndex() {}

  static Random random() {
    return new Random(System.getProperty("tests.seed", "").hashCode());
  }

  static Codec codec() {
    PostingsFormat compact = new SuccinctPostingsFormat(Mode.COMPACT);
    return new SuccinctCodec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return field.equals("compact") ? compact : super.getPostingsFormatForField(field);
      }
    };
  }

  private static Map<String, byte[]> build() {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec())
            .setIndexSort(BY_TIME)
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    Random random = new Random(1);
    try {
      try (IndexWriter writer = new IndexWriter(DIR, config)) {
        for (int id = 0; id < DOCS; id++) {
          writer.addDocument(doc(id, random));
        }
        writer.deleteDocuments(new Term("docs", "short"));
      }
      Map<String, byte[]> files = new TreeMap<>();
      for (String name : DIR.listAll()) {
        if (name.contains("Succinct") || name.endsWith(".liv")) {
          try (IndexInput in = DIR.openInput(name, IOContext.DEFAULT)) {
            files.put(name, new byte[(int) in.length()]);
            in.readBytes(files.get(name), 0, (int) in.length());
          }
        }
      }
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Field> doc(int id, Random random) {
    BytesRef key = new BytesRef(Integer.toHexString((id / 30 + 1) * 0x9E3779B9));
    List<Field> fields =
        new ArrayList<>(
            List.of(
                new NumericDocValuesField("time", id / 10),
                new StringField(SHARED, key, Field.Store.NO),
                new SortedDocValuesField(SHARED, key),
                field("docs", IndexOptions.DOCS, terms(id, random, true, 1)),
                field("compact", IndexOptions.DOCS, terms(id, random, true, 1)),
                field(
                    "freqs",
                    IndexOptions.DOCS_AND_FREQS,
                    terms(id, random, true, id % 16 == 0 ? 9 : 1)),
                field(
                    "text",
                    IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS,
                    terms(id, random, false, id == 700 ? 200 : 2))));
    if (id % 41 == 0) {
      fields.add(new BinaryDocValuesField(BYTES, new BytesRef("x".repeat(id % 3))));
    }
    for (int i = id < 200 && id % 3 == 0 ? id % 4 : 0; i > 0; i--) {
      fields.add(new SortedNumericDocValuesField(NUMBERS, id % 5 + i));
    }
    return fields;
  }

  private static List<String> terms(int id, Random random, boolean dense, int maxFreq) {
    Map<String, Boolean> has = new TreeMap<>();
    has.put("most", dense && id % 500 != 7);
    has.put("half", dense && random.nextBoolean());
    has.put("sparse", id == 700 || random.nextInt(8) == 0);
    has.put("bursts", dense && (id % 400 < 80 ? random.nextInt(3) > 0 : random.nextInt(99) == 0));
    has.put("short", random.nextInt(60) == 0);
    has.put("run", id >= 300 && id < 312);
    has.put("one", id == 900);
    List<String> terms = new ArrayList<>();
    has.forEach(
        (term, present) -> {
          int freq = id == 700 ? maxFreq : 1 + random.nextInt(maxFreq);
          for (int i = 0; present && i < freq; i++) {
            terms.add(term);
          }
        });
    return terms;
  }

  private static Field field(String name, IndexOptions options, List<String> terms) {
    Token[] tokens = new Token[terms.size()];
    for (int i = 0; i < tokens.length; i++) {
      tokens[i] = new Token(terms.get(i), 1 + i % 2, 3 * i, 3 * i + 2);
      if (name.equals("text") && i % 8 == 1) {
        tokens[i].setPayload(new BytesRef(Integer.toString(i)));
      }
    }
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(options == IndexOptions.DOCS);
    return new Field(name, new CannedTokenStream(tokens), type);
  }

  /** The index with other bytes for some files. It need not be closed. */
  static Directory with(Map<String, byte[]> replaced) {
    return new FilterDirectory(DIR) {
      @Override
      public IndexInput openInput(String name, IOContext context) throws IOException {
        byte[] bytes = replaced.get(name);
        return bytes == null
            ? in.openInput(name, context)
            : new ByteBuffersIndexInput(
                new ByteBuffersDataInput(List.of(ByteBuffer.wrap(bytes))), name);
      }

      @Override
      public long fileLength(String name) throws IOException {
        return replaced.containsKey(name) ? replaced.get(name).length : in.fileLength(name);
      }

      @Override
      public void close() {}
    };
  }
}
