package dev.succinct.suites;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.util.BytesRef;

/**
 * Documents whose lists are of every shape: full, dense, sparse, clustered and single. A document
 * follows from the seed and its number, so each index can be given its own copy.
 */
record RandomDocs(long seed) {
  static final String ID = "id";
  static final String ORDER = "order";

  // Doc values. The id and the words are terms too, so their keys can be shared.
  static final String NUMBER = "number";
  static final String NUMBERS = "numbers";
  static final String BYTES = "bytes";
  static final String WORDS = Text.DOCS.name();

  /** The same words are indexed in each of these fields. */
  enum Text {
    DOCS(IndexOptions.DOCS),
    FREQS(IndexOptions.DOCS_AND_FREQS),
    POSITIONS(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS),
    PAYLOADS(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS),
    OFFSETS_AND_PAYLOADS(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);

    private final IndexOptions options;

    Text(IndexOptions options) {
      this.options = options;
    }

    boolean hasPositions() {
      return options.compareTo(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) >= 0;
    }
  }

  static final int MAX_NUMBER = 1000;

  private static final int VOCABULARY = 300;

  /** A word, with about Zipf's distribution, or one of those that {@link #words} clusters. */
  static String anyWord(Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> "all";
      case 1 -> "run" + random.nextInt(3);
      case 2 -> "burst" + random.nextInt(4);
      default -> zipf(random);
    };
  }

  private static String zipf(Random random) {
    return "w" + (int) Math.pow(VOCABULARY, random.nextDouble());
  }

  List<IndexableField> document(int number, int id) {
    Random random = new Random(seed + 0x9E3779B97F4A7C15L * number);
    List<String> words = words(number, random);
    List<IndexableField> fields = new ArrayList<>();
    fields.add(new StringField(ID, Integer.toString(id), Field.Store.NO));
    fields.add(new NumericDocValuesField(ORDER, number / 50 % 7));
    fields.add(new SortedDocValuesField(ID, new BytesRef(Integer.toString(id))));
    addValues(number, words, random, fields);
    for (Text text : Text.values()) {
      FieldType type = new FieldType();
      type.setIndexOptions(text.options);
      type.setOmitNorms((seed >> text.ordinal() & 3) == 0);
      if (random.nextInt(100) > 0 || text == Text.DOCS) {
        fields.add(new Field(text.name(), tokens(words, text, random), type));
      }
    }
    return fields;
  }

  /** The seed says how many docs have each field, and how long the runs of a number are. */
  private void addValues(int number, List<String> words, Random random, List<IndexableField> to) {
    words.forEach(word -> to.add(new SortedSetDocValuesField(WORDS, new BytesRef(word))));
    if (random.nextInt(1 << (seed >> 8 & 3)) == 0) {
      to.add(new NumericDocValuesField(NUMBER, (number >> (seed >> 10 & 7)) * 37 % MAX_NUMBER));
    }
    for (int left = number / 100 % 3 == 1 ? 0 : random.nextInt(4); left > 0; left--) {
      to.add(new SortedNumericDocValuesField(NUMBERS, random.nextInt(MAX_NUMBER)));
    }
    if (random.nextInt(1 << (seed >> 13 & 7)) == 0) {
      to.add(new BinaryDocValuesField(BYTES, new BytesRef("ab".repeat(random.nextInt(5)))));
    }
  }

  private static List<String> words(int number, Random random) {
    List<String> words = new ArrayList<>(List.of("all", "run" + number / 90 % 3));
    if (random.nextInt(3) == 0) {
      words.add("burst" + number / 200 % 4);
    }
    for (int left = random.nextInt(random.nextInt(50) == 0 ? 150 : 10); left > 0; left--) {
      words.add(random.nextInt(words.size() + 1), zipf(random));
    }
    // Now and then one doc has more positions of a word than fit in a block.
    for (int left = random.nextInt(150) == 0 ? random.nextInt(300) : 0; left > 0; left--) {
      words.add("w1");
    }
    return words;
  }

  private static CannedTokenStream tokens(List<String> words, Text text, Random random) {
    Token[] tokens = new Token[words.size()];
    int offset = 0;
    for (int i = 0; i < tokens.length; i++) {
      offset += random.nextInt(9);
      tokens[i] = new Token(words.get(i), offset, offset + random.nextInt(12));
      if (random.nextInt(20) == 0) {
        // A synonym at the same position, or a hole.
        tokens[i].setPositionIncrement(i > 0 && random.nextBoolean() ? 0 : 1 + random.nextInt(900));
      }
      if (text.name().endsWith("PAYLOADS") && random.nextInt(3) == 0) {
        byte[] payload = new byte[1 + random.nextInt(5)];
        random.nextBytes(payload);
        tokens[i].setPayload(new BytesRef(payload));
      }
    }
    return new CannedTokenStream(tokens);
  }
}
