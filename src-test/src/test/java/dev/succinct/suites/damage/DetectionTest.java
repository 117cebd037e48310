package dev.succinct.suites.damage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opening the index or CheckIndex notices each flipped bit and each truncation. With {@code
 * -Dtests.nightly=true} every bit is flipped; otherwise a seeded eighth of them.
 */
class DetectionTest {
  private final Random random = SmallIndex.random();

  static Set<String> files() {
    return SmallIndex.FILES.keySet();
  }

  static List<String> filesWithOurHeader() {
    return files().stream().filter(name -> !name.matches(".*\\.(tip|tim|tmd)")).toList();
  }

  private int step() {
    return SmallIndex.NIGHTLY ? 1 : 1 + random.nextInt(15);
  }

  private static boolean passesCheckIndex(Directory dir) throws IOException {
    try (CheckIndex check = new CheckIndex(dir)) {
      check.setThreadCount(1);
      return check.checkIndex().clean;
    }
  }

  @Test
  void theWholeIndexPassesAndHasEveryKindOfFile() throws IOException {
    assertTrue(passesCheckIndex(SmallIndex.with(SmallIndex.FILES)));
    assertEquals(
        List.of("liv", "spd", "spm", "spp", "spx", "tim", "tip", "tmd"),
        files().stream().map(IndexFileNames::getExtension).distinct().sorted().toList());
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFlippedBitIsCaught(String name) throws IOException {
    byte[] file = SmallIndex.FILES.get(name);
    for (int bit = 0; bit < file.length * Byte.SIZE; bit += step()) {
      byte[] flipped = file.clone();
      flipped[bit >>> 3] ^= (byte) (1 << (bit & 7));
      Directory dir = SmallIndex.with(Map.of(name, flipped));
      assertFalse(opens(dir, name) && passesCheckIndex(dir), "bit " + bit);
    }
  }

  private static boolean opens(Directory dir, String damaged) throws IOException {
    try {
      DirectoryReader.open(dir).close();
      return true;
    } catch (CorruptIndexException | IndexFormatTooOldException | IndexFormatTooNewException e) {
      return false;
    } catch (IOException | RuntimeException | AssertionError e) {
      // Lucene's terms dictionary reads its metadata before it verifies it.
      if (damaged.endsWith(".tmd") || damaged.endsWith(".tip")) {
        return false;
      }
      throw e;
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileOfAnotherLengthDoesNotOpen(String name) throws IOException {
    byte[] file = SmallIndex.FILES.get(name);
    for (int length = file.length - 1; length >= 0; length--) {
      assertFalse(opens(resized(name, length), name), length + " bytes");
    }
    assertFalse(opens(resized(name, file.length + 1), name));
  }

  private static Directory resized(String name, int length) {
    return SmallIndex.with(Map.of(name, Arrays.copyOf(SmallIndex.FILES.get(name), length)));
  }

  @ParameterizedTest
  @MethodSource("filesWithOurHeader")
  void aNewerVersionIsNamedAsSuch(String name) {
    assertTooNew(name, Integer.BYTES);
  }

  @Test
  void aNewerVersionOfTheTermsMetadataIsNamedAsSuch() {
    int headers = 0;
    for (String name : files()) {
      String text = new String(SmallIndex.FILES.get(name), StandardCharsets.ISO_8859_1);
      int header = text.indexOf("SuccinctPostingsTerms");
      if (header >= 0) {
        assertTooNew(name, header - 1);
        headers++;
      }
    }
    assertEquals(2, headers, "one for each mode");
  }

  /** Raises the version that follows the codec name whose length is at {@code at}. */
  private static void assertTooNew(String name, int at) {
    ByteBuffer file = ByteBuffer.wrap(SmallIndex.FILES.get(name).clone());
    int version = at + 1 + file.get(at);
    file.putInt(version, file.getInt(version) + 1);
    CRC32 checksum = new CRC32();
    checksum.update(file.array(), 0, file.limit() - Long.BYTES);
    file.putLong(file.limit() - Long.BYTES, checksum.getValue());
    Directory dir = SmallIndex.with(Map.of(name, file.array()));
    assertThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(dir));
  }
}
