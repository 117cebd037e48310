package dev.succinct.fid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SerialFormTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource
  void roundTripsAndReadsNoFurther(Mode mode) throws IOException {
    for (int n : new int[] {0, 1, 2, 1023, 1024, 1025, 2048, 20_000}) {
      for (int universe : new int[] {n, n + 1, 3 * n, 500 * n, Integer.MAX_VALUE}) {
        int[] keys = SeededSets.anyShape(random, n, universe);
        byte[] bytes = write(of(universe, mode, keys));
        ByteArrayInputStream in = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
        DynamicFid read = DynamicFid.readFrom(new DataInputStream(in));
        assertEquals(3, in.available());
        assertEquals(mode, read.mode());
        FidOracle.check(keys, universe, read);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBytesDoNotDependOnHistory(Mode mode) throws IOException {
    int[] keys = SeededSets.uniform(random, 5000, 90_000);
    DynamicFid edited = of(90_000, mode, SeededSets.uniform(random, 3000, 90_000));
    edited.iterator().forEachRemaining((int key) -> edited.delete(key));
    for (int i = keys.length - 1; i >= 0; i--) {
      edited.insert(keys[i]);
    }
    assertArrayEquals(write(of(90_000, mode, keys)), write(edited));
  }

  @Test
  void compactIsWithinATenthOfABitAKeyOfTheBound() throws IOException {
    int n = 30_000;
    for (int universe : new int[] {n + 999, 2 * n, 100 * n, Integer.MAX_VALUE}) {
      byte[] bytes = write(of(universe, Mode.COMPACT, SeededSets.uniform(random, n, universe)));
      assertTrue(bytes.length * 8 <= SeededSets.log2Binomial(universe, n) + 0.1 * n);
    }
  }

  /** The worked example of docs/format-sets.md. */
  @Test
  void theBytesAreFrozen() throws IOException {
    String hex = "53 46 49 44 01 01 e8 07 05 b8 05 2e a4 03 f0 a6 02 64 97 4d b0";
    assertEquals(hex, HEX.formatHex(write(of(1000, Mode.COMPACT, 3, 4, 5, 21, 700))));
    FidOracle.check(new int[] {3, 4, 5, 21, 700}, 1000, read(HEX.parseHex(hex)));
  }

  @ParameterizedTest
  @EnumSource
  void everyFlippedBitAndEveryTruncationIsCaught(Mode mode) throws IOException {
    for (int universe : new int[] {1100, 1150, 2200}) {
      byte[] bytes = write(of(universe, mode, SeededSets.anyShape(random, 1100, universe)));
      for (int bit = 0; bit < bytes.length * 8; bit++) {
        byte[] flipped = bytes.clone();
        flipped[bit / 8] ^= (byte) (1 << bit % 8);
        assertThrows(CorruptFidException.class, () -> read(flipped));
      }
      for (int length = 0; length < bytes.length; length++) {
        byte[] cut = Arrays.copyOf(bytes, length);
        assertThrows(CorruptFidException.class, () -> read(cut));
      }
    }
  }

  /** Each is refused before its checksum is reached, so a forged one would not help. */
  @ParameterizedTest
  @CsvSource({
    "02 00 00 00, format version 2",
    "01 02 00 00, unknown mode",
    "01 00 ff ff ff ff 08, number is too large",
    "01 00 05 06, larger than its universe",
    "01 00 ff ff ff ff 07 ff ff ff ff 07, cut short",
    "01 00 05 01 05, beyond the universe",
    "01 00 05 01 04 f9 ff ff ff 07, too long",
    "01 00 05 01 04 0f 10, unknown block coding 7",
    "01 00 05 01 04 09 00, runs past its end",
    "01 00 05 01 04 09 01, impossible keys",
    "01 00 05 01 04 11 10 00, wrong length",
  })
  void damageIsNamed(String afterMagic, String cause) {
    byte[] bytes = HEX.parseHex("53 46 49 44 " + afterMagic);
    String message = assertThrows(CorruptFidException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static DynamicFid of(int universe, Mode mode, int... keys) {
    return DynamicFid.of(universe, mode, Arrays.stream(keys).iterator());
  }

  private static byte[] write(DynamicFid set) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    set.writeTo(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  private static DynamicFid read(byte[] bytes) throws IOException {
    return DynamicFid.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)));
  }
}
