package dev.succinct.suites.golden;

import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.util.BytesRef;

/** The documents of the golden indexes. Like those files, this must never change. */
final class GoldenContent {
  static final String TAGS = "tags";

  /** The first segment has two groups of impacts; the second is a compound file. */
  private static final int[] SEGMENT_ENDS = {4500, 6000, 6200};

  private static final int DOCS = SEGMENT_ENDS[2];

  private GoldenContent() {}

  static KeywordUpdates updates() {
    return new KeywordUpdates("id", Set.of(TAGS));
  }

  /** Indexes the documents with their first tags, and leaves the later ones pending. */
  static void writeWithUpdates(Directory directory, Codec codec) throws IOException {
    KeywordUpdates updates = updates();
    try (IndexWriter writer = new IndexWriter(directory, updates.configure(config(codec)));
        KeywordWriter keywords = updates.writer(writer)) {
      index(writer, false);
      for (int round = 0; round < 2; round++) {
        for (int doc = 0; doc < DOCS; doc++) {
          if (isUpdated(doc)) {
            Set<String> tags = round == 0 ? Set.of("passing") : lastTags(doc);
            keywords.set(Integer.toString(doc), TAGS, tags.toArray(String[]::new));
          }
        }
        writer.commit();
      }
    }
  }

  /** What a golden index must read as: stock segments, indexed with the last tags. */
  static void writeExpected(Directory directory) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config(Codec.getDefault()))) {
      index(writer, true);
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setRAMBufferSizeMB(256);
  }

  private static void index(IndexWriter writer, boolean updated) throws IOException {
    Random random = new Random(1);
    int doc = 0;
    for (int end : SEGMENT_ENDS) {
      writer.getConfig().setUseCompoundFile(end == SEGMENT_ENDS[1]);
      for (; doc < end; doc++) {
        List<Field> fields = new ArrayList<>();
        fields.add(new StringField("id", Integer.toString(doc), Field.Store.NO));
        for (String tag : updated && isUpdated(doc) ? lastTags(doc) : firstTags(doc)) {
          fields.add(new KeywordField(TAGS, tag, Field.Store.NO));
        }
        List<String> words = words(doc, random);
        fields.add(text("docs", IndexOptions.DOCS, words));
        fields.add(text("freqs", IndexOptions.DOCS_AND_FREQS, words));
        fields.add(text("positions", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, words));
        if (doc % 8 == 0) {
          fields.add(text("extras", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS, words));
        }
        writer.addDocument(fields);
      }
      writer.flush();
    }
    for (doc = 0; doc < DOCS; doc++) {
      if (isDeleted(doc)) {
        writer.deleteDocuments(new Term("id", Integer.toString(doc)));
      }
    }
    writer.commit();
  }

  /** Few, most and half of a segment's docs: one for each kind of live-docs file. */
  private static boolean isDeleted(int doc) {
    if (doc < SEGMENT_ENDS[0]) {
      return doc % 97 == 5;
    }
    return doc < SEGMENT_ENDS[1] ? doc % 70 != 0 : Integer.bitCount(doc * 77) % 2 == 0;
  }

  private static boolean isUpdated(int doc) {
    return doc % 35 == 0 && !isDeleted(doc);
  }

  private static Set<String> firstTags(int doc) {
    return doc % 3 == 0 ? Set.of() : new TreeSet<>(List.of("red", "tag" + doc % 4));
  }

  private static Set<String> lastTags(int doc) {
    return doc % 4 == 0 ? Set.of() : new TreeSet<>(List.of("grün", "tag" + doc % 6));
  }

  /** Each word's docs have a shape that calls for another coding. */
  private static List<String> words(int doc, Random random) {
    List<String> words = new ArrayList<>(List.of("all"));
    repeat(words, "half", random.nextInt(2) * (1 + random.nextInt(3)));
    repeat(words, "sparse", random.nextInt(24) == 0 ? 1 : 0);
    repeat(words, "uneven", Set.of(0, 34, 43, 53).contains(doc % 64) ? 1 : 0);
    repeat(
        words, "clusters", doc >= 1000 && doc % 23 < 6 && doc % 400 < 150 ? random.nextInt(2) : 0);
    repeat(words, "runs", doc % 200 < 30 ? 1 : 0);
    repeat(words, "short", random.nextInt(100) == 0 ? 1 + random.nextInt(4) : 0);
    repeat(words, "few", doc % 1111 == 1 ? 1 : 0);
    repeat(words, "cluster", doc > 2000 && doc < 2150 && doc % 3 == 0 ? 1 : 0);
    repeat(words, "run", doc >= 3000 && doc < 3128 ? 1 : 0);
    repeat(words, "once", doc == 4496 ? 1 : 0);
    repeat(words, "repeated", doc == 8 ? 300 : 0);
    repeat(words, "half", doc % 500 == 0 ? 150 : 0);
    return words;
  }

  private static void repeat(List<String> words, String word, int times) {
    for (int i = 0; i < times; i++) {
      words.add(word);
    }
  }

  private static Field text(String name, IndexOptions options, List<String> words) {
    Token[] tokens = new Token[words.size()];
    int offset = 0;
    for (int i = 0; i < tokens.length; i++) {
      String word = words.get(i);
      tokens[i] = new Token(word, 1 + i % 3, offset, offset + word.length());
      if (name.equals("extras") && i % 2 == 1) {
        tokens[i].setPayload(new BytesRef(Integer.toString(offset)));
      }
      offset += word.length() + 1;
    }
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    return new Field(name, new CannedTokenStream(tokens), type);
  }
}
