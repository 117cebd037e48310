package dev.succinct.suites.damage;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches a damaged index before anything has verified it: the seeded runs of the fuzz target. */
class DamagedReadTest {
  /** A read takes milliseconds, so this only tells a hang. */
  private static final Duration HANG = Duration.ofMinutes(1);

  private final Random random = SmallIndex.random();

  private static int read(byte[] edits) {
    return assertDoesNotThrow(
        () -> assertTimeoutPreemptively(HANG, () -> PostingsFuzzer.read(edits)),
        () -> "input " + HexFormat.of().formatHex(edits));
  }

  @BeforeAll
  static void aWholeIndexReadsWithoutComplaint() throws IOException {
    PostingsFuzzer.fuzzerInitialize();
  }

  /**
   * Every bit with {@code -Dtests.nightly=true}. Otherwise about twenty of each region, and about
   * one for each byte of the states of the terms, where one bit misleads about a whole list.
   */
  @Test
  void oneFlippedBit() {
    int noticed = 0;
    for (int region = 0; region < Region.ALL.size(); region++) {
      int bits = Region.ALL.get(region).length() * Byte.SIZE;
      boolean states = Region.ALL.get(region).file().endsWith(".sts");
      int stride = SmallIndex.NIGHTLY ? 1 : states ? 15 : 1 + bits / 10;
      for (int bit = random.nextInt(stride); bit < bits; bit += 1 + random.nextInt(stride)) {
        noticed += read(PostingsFuzzer.edit(region, bit >>> 3, 1 << (bit & 7)));
      }
    }
    assertTrue(noticed > 0);
  }

  /** Zeros make unary codes endless, and ones make variable-length numbers so. */
  @ParameterizedTest
  @ValueSource(ints = {0, 0xFF})
  void aRegionFilledWithOneByte(int value) {
    for (int index = 0; index < Region.ALL.size(); index++) {
      Region region = Region.ALL.get(index);
      byte[] file = SmallIndex.FILES.get(region.file());
      ByteBuffer edits = ByteBuffer.allocate(4 * region.length());
      for (int i = 0; i < region.length(); i++) {
        edits.put(PostingsFuzzer.edit(index, i, file[region.start() + i] ^ value));
      }
      assertTrue(read(edits.array()) > 0, region::toString);
    }
  }

  @Test
  void manyChangedBytes() {
    int noticed = 0;
    for (int round = SmallIndex.NIGHTLY ? 10_000 : 60; round > 0; round--) {
      byte[] edits = new byte[4 << random.nextInt(7)];
      random.nextBytes(edits);
      noticed += read(edits);
    }
    assertTrue(noticed > 0);
  }
}
