package dev.succinct.codec.keys;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.lucene.util.BytesRef;

/** Kinds of keys that take different paths through the writer and the search. */
public enum KeyShape {
  /** Short, of few syllables, so that many are prefixes of others. */
  WORDS,
  /** A common prefix and a counter. */
  SEQUENTIAL,
  UUIDS,
  /** Long shared prefixes, so that the heads of many blocks are equal. */
  PATHS,
  /** Any bytes, which no symbols shorten. */
  BINARY,
  /** Runs of the least and greatest bytes, which the padding of a head must not be taken for. */
  EXTREMES,
  /** A few of up to Lucene's greatest length. */
  LONG;

  private static final String[] SYLLABLES = {
    "a", "en", "the", "ing", "tion", "é", "ß", "qu", "z", "st", "over", "ment", "日本", "o"
  };
  private static final int LONGEST_TERM = 32766;

  /** At most {@code n} keys, in order. */
  public List<BytesRef> keys(Random random, int n) {
    TreeSet<BytesRef> keys = new TreeSet<>();
    for (int i = 0; i < n; i++) {
      keys.add(new BytesRef(key(random, i)));
    }
    return List.copyOf(keys);
  }

  private byte[] key(Random random, int i) {
    return switch (this) {
      case WORDS -> utf8(word(random, random.nextInt(6)));
      case SEQUENTIAL -> utf8(String.format(Locale.ROOT, "id-%07d", 2 * i + random.nextInt(3)));
      case UUIDS -> utf8(new UUID(random.nextLong(), random.nextLong()).toString());
      case PATHS ->
          utf8(
              (random.nextInt(3) + "/usr/share/").repeat(1 + 12 * random.nextInt(2))
                  + word(random, 2)
                  + "/documentation/"
                  + word(random, random.nextInt(4)));
      case BINARY -> {
        byte[] bytes = new byte[random.nextInt(12)];
        random.nextBytes(bytes);
        yield bytes;
      }
      case EXTREMES -> {
        byte[] bytes = new byte[random.nextInt(20)];
        for (int at = 0; at < bytes.length; at++) {
          bytes[at] = (byte) (random.nextInt(3) > 0 ? 0 : random.nextInt(3) - 1);
        }
        yield bytes;
      }
      case LONG -> {
        int length = i % 50 == 0 && i < 400 ? LONGEST_TERM - random.nextInt(2) : random.nextInt(40);
        byte[] bytes = new byte[length];
        for (int at = length - 1 - random.nextInt(length + 1); at >= 0 && at < length; at++) {
          bytes[at] = (byte) ('a' + random.nextInt(4));
        }
        yield bytes;
      }
    };
  }

  private static String word(Random random, int syllables) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < syllables; i++) {
      word.append(SYLLABLES[random.nextInt(SYLLABLES.length)]);
    }
    return word.toString();
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** One of the keys or a near miss of it, in the middle of a larger array. */
  public static BytesRef near(Random random, List<BytesRef> keys) {
    BytesRef key = keys.isEmpty() ? new BytesRef() : keys.get(random.nextInt(keys.size()));
    byte[] bytes = new byte[key.length + 12];
    Arrays.fill(bytes, (byte) (random.nextInt(3) - 1));
    System.arraycopy(key.bytes, key.offset, bytes, 3, key.length);
    int length = key.length;
    switch (random.nextInt(5)) {
      case 0 -> length = random.nextInt(length + 1);
      case 1 -> length += 1 + random.nextInt(9);
      case 2 -> bytes[3 + random.nextInt(length + 1)] += (byte) (random.nextBoolean() ? 1 : -1);
      default -> {}
    }
    return new BytesRef(bytes, 3, length);
  }
}
