package dev.succinct.codec.columns;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.columns.ColumnsFuzzer.Sample;
import dev.succinct.fid.SeededSets;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The seeded runs of {@link ColumnsFuzzer}, which holds the assertions, for each of its files. */
@Timeout(value = 1200, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedColumnsTest {
  private final Random random = SeededSets.random();

  private static int read(Sample sample, byte[] edits) {
    int number = ColumnsFuzzer.SAMPLES.indexOf(sample);
    return assertDoesNotThrow(
        () -> ColumnsFuzzer.read(sample, ByteBuffer.wrap(edits)),
        () -> "input %02x%s".formatted(number, HexFormat.of().formatHex(edits)));
  }

  /** Every bit with {@code -Dtests.nightly=true}, and otherwise about a hundred of each sample. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void oneFlippedBit(int file) {
    int noticed = 0;
    for (Sample sample : ColumnsFuzzer.SAMPLES) {
      assertEquals(0, read(sample, new byte[0]));
      int bits = Byte.SIZE * ColumnFiles.bodyLength(sample.file(file));
      int stride = Boolean.getBoolean("tests.nightly") ? 1 : 1 + bits / 50;
      for (int bit = random.nextInt(stride); bit < bits; bit += 1 + random.nextInt(stride)) {
        noticed += read(sample, ColumnsFuzzer.edit(file, bit >>> 3, 1 << (bit & 7)));
      }
    }
    assertTrue(noticed > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void stretchesOfZerosOnesOrNoise(int file) {
    int noticed = 0;
    for (int round = 0; round < SeededSets.rounds(500); round++) {
      Sample sample = ColumnsFuzzer.SAMPLES.get(round % ColumnsFuzzer.SAMPLES.size());
      byte[] sound = sample.file(file);
      int from = random.nextInt(ColumnFiles.bodyLength(sound));
      int length = 1 + SeededSets.logUniform(random, ColumnFiles.bodyLength(sound) - from - 1);
      int kind = random.nextInt(3);
      ByteBuffer edits = ByteBuffer.allocate(4 * length);
      for (int at = from; at < from + length; at++) {
        int value = kind == 2 ? random.nextInt() : -kind;
        int mask = sound[ColumnFiles.headerLength(sound) + at] ^ value;
        edits.put(ColumnsFuzzer.edit(file, at, mask));
      }
      noticed += read(sample, edits.array());
    }
    assertTrue(noticed > 0);
  }
}
