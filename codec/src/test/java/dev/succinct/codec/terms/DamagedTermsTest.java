package dev.succinct.codec.terms;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.terms.TermsFuzzer.Sample;
import dev.succinct.fid.SeededSets;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The seeded runs of {@link TermsFuzzer}, which holds the assertions. */
@Timeout(value = 1200, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedTermsTest {
  private final Random random = SeededSets.random();

  private static int read(Sample sample, byte[] edits) {
    return assertDoesNotThrow(
        () -> TermsFuzzer.read(sample, edits), () -> "input " + HexFormat.of().formatHex(edits));
  }

  /** One bit of every byte, or with {@code -Dtests.nightly=true} every bit. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void everyByte(int number) {
    Sample sample = TermsFuzzer.SAMPLES.get(number);
    assertEquals(0, read(sample, new byte[0]));
    int bits = Boolean.getBoolean("tests.nightly") ? Byte.SIZE : 1;
    for (int file = 0; file < sample.files().size(); file++) {
      int noticed = 0;
      for (int at = 0; at < TermsFuzzer.bodyLength(sample.files().get(file)); at++) {
        int first = random.nextInt(Byte.SIZE);
        for (int i = 0; i < bits; i++) {
          noticed += read(sample, TermsFuzzer.edit(file, at, 1 << ((first + i) & 7)));
        }
      }
      assertTrue(noticed > 0);
    }
  }

  @Test
  void aNumberThatRunsPastTheContents() {
    byte[] edit = TermsFuzzer.edit(0, 0x8E32, 0x1A);
    assertTrue(TermsFuzzer.SAMPLES.stream().mapToInt(sample -> read(sample, edit)).sum() > 0);
  }

  /** Zeros make unary codes endless, and ones make variable-length numbers so. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void stretchesOfZerosOnesOrNoise(int number) {
    Sample sample = TermsFuzzer.SAMPLES.get(number);
    int noticed = 0;
    for (int round = 0; round < SeededSets.rounds(300); round++) {
      int file = random.nextInt(2);
      byte[] sound = sample.files().get(file);
      int body = TermsFuzzer.bodyLength(sound);
      int from = body - 1 - (random.nextBoolean() ? random.nextInt(body) : random.nextInt(60));
      int length = 1 + SeededSets.logUniform(random, body - from - 1);
      int kind = random.nextInt(3);
      ByteBuffer edits = ByteBuffer.allocate(4 * length);
      for (int at = from; at < from + length; at++) {
        int value = kind == 2 ? random.nextInt() : -kind;
        edits.put(TermsFuzzer.edit(file, at, sound[TermsFuzzer.headerLength(sound) + at] ^ value));
      }
      noticed += read(sample, edits.array());
    }
    assertTrue(noticed > 0);
  }
}
