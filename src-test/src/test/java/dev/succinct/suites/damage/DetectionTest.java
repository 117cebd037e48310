package dev.succinct.suites.damage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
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
        List.of("liv", "scd", "scm", "spd", "spm", "spp", "spx", "stk", "sts", "svk"),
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
      assertFalse(opens(dir) && passesCheckIndex(dir), "bit " + bit);
    }
  }

  private static boolean opens(Directory dir) throws IOException {
    try {
      DirectoryReader.open(dir).close();
      return true;
    } catch (CorruptIndexException | IndexFormatTooOldException | IndexFormatTooNewException e) {
      return false;
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileOfAnotherLengthDoesNotOpen(String name) throws IOException {
    byte[] file = SmallIndex.FILES.get(name);
    for (int length = file.length - 1; length >= 0; length--) {
      assertFalse(opens(resized(name, length)), length + " bytes");
    }
    assertFalse(opens(resized(name, file.length + 1)));
  }

  private static Directory resized(String name, int length) {
    return SmallIndex.with(Map.of(name, Arrays.copyOf(SmallIndex.FILES.get(name), length)));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aNewerVersionIsNamedAsSuch(String name) {
    ByteBuffer file = ByteBuffer.wrap(SmallIndex.FILES.get(name).clone());
    int version = Integer.BYTES + 1 + file.get(Integer.BYTES);
    file.putInt(version, file.getInt(version) + 1);
    CRC32 checksum = new CRC32();
    checksum.update(file.array(), 0, file.limit() - Long.BYTES);
    file.putLong(file.limit() - Long.BYTES, checksum.getValue());
    Directory dir = SmallIndex.with(Map.of(name, file.array()));
    assertThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(dir));
  }
}
