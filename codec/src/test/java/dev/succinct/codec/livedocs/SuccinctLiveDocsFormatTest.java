package dev.succinct.codec.livedocs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.compat.LiveDocsBits;
import dev.succinct.fid.SeededSets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90LiveDocsFormat;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuccinctLiveDocsFormatTest {
  private static final LiveDocsFormat OURS = new SuccinctLiveDocsFormat();
  private static final LiveDocsFormat STOCK = new Lucene90LiveDocsFormat();

  private final Random random = new Random(System.getProperty("tests.seed", "0").hashCode());

  private FixedBitSet scattered(int maxDoc, int count) {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    for (int left = count; left > 0; ) {
      left -= docs.getAndSet(random.nextInt(maxDoc)) ? 0 : 1;
    }
    return docs;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 63, 64, 65, 1000, 40_000})
  void readsBackAsStockDoesFromNoMoreBytes(int maxDoc) throws IOException {
    for (double share : new double[] {0, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.999, 1}) {
      int count = (int) Math.ceil(share * maxDoc);
      FixedBitSet deleted = scattered(maxDoc, count);
      byte[] ours = LiveDocsFile.write(OURS, deleted);
      byte[] stock = LiveDocsFile.write(STOCK, deleted);
      assertTrue(ours.length <= stock.length);
      Bits live = LiveDocsFile.read(OURS, ours, maxDoc, count);
      assertEquals(maxDoc, live.length());
      for (int doc = 0; doc < maxDoc; doc++) {
        assertEquals(!deleted.get(doc), live.get(doc));
      }
      assertEquals(deleted, LiveDocsBits.deleted(live));
      // The same class is what makes queries cost the same.
      assertEquals(LiveDocsFile.read(STOCK, stock, maxDoc, count).getClass(), live.getClass());
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 0.01", "250000, 0.35", "4750000, 0.35"})
  void isAFractionOfStockAmongFiveMillionDocs(int count, double fraction) throws IOException {
    FixedBitSet deleted = scattered(5_000_000, count);
    int ours = LiveDocsFile.write(OURS, deleted).length;
    assertTrue(ours <= fraction * LiveDocsFile.write(STOCK, deleted).length, ours + " bytes");
  }

  @Test
  void writesTheExampleOfTheManual() throws IOException {
    FixedBitSet deleted = new FixedBitSet(12);
    deleted.set(1);
    deleted.set(3);
    deleted.set(10);
    assertEquals("020a04", HexFormat.of().formatHex(LiveDocsCoding.encode(deleted)));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1000, 1980})
  void refusesEveryFlippedBitAndTruncation(int count) throws IOException {
    byte[] file = LiveDocsFile.write(OURS, scattered(2000, count));
    for (int bit = 0; bit < file.length * 8; bit++) {
      byte[] flipped = file.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThrows(
          CorruptIndexException.class, () -> LiveDocsFile.read(OURS, flipped, 2000, count));
    }
    for (int length = 0; length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThrows(CorruptIndexException.class, () -> LiveDocsFile.read(OURS, cut, 2000, count));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1000, 1980})
  void refusesAFileThatDoesNotFitItsSegment(int count) throws IOException {
    byte[] file = LiveDocsFile.write(OURS, scattered(2000, count));
    assertThrows(CorruptIndexException.class, () -> LiveDocsFile.read(OURS, file, 2000, count + 1));
    assertThrows(CorruptIndexException.class, () -> LiveDocsFile.read(OURS, file, 2008, count));
    assertThrows(CorruptIndexException.class, () -> LiveDocsFile.read(OURS, file, 1992, count));
  }

  @Test
  void survivesDamageUnderForgedChecksums() throws IOException {
    int refused = 0;
    for (int round = SeededSets.rounds(300); round > 0; round--) {
      FixedBitSet deleted = new FixedBitSet(1 + SeededSets.logUniform(random, 20_000));
      int count = SeededSets.logUniform(random, deleted.length());
      Arrays.stream(SeededSets.anyShape(random, count, deleted.length())).forEach(deleted::set);
      if (random.nextBoolean()) {
        deleted.flip(0, deleted.length());
      }
      byte[] input = LiveDocsFuzzer.input(deleted);
      assertTrue(LiveDocsFuzzer.accepts(input));
      input[random.nextInt(input.length)] ^= (byte) (1 + random.nextInt(255));
      refused += LiveDocsFuzzer.accepts(input) ? 0 : 1;
    }
    assertTrue(refused > 0);
  }

  @Test
  void refusesANewerVersion() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (IndexOutput out = new OutputStreamIndexOutput("newer", "newer", file, 64)) {
      CodecUtil.writeIndexHeader(
          out,
          SuccinctLiveDocsFormat.CODEC_NAME,
          SuccinctLiveDocsFormat.VERSION + 1,
          LiveDocsFile.SEGMENT_ID,
          "1");
      CodecUtil.writeFooter(out);
    }
    assertThrows(
        IndexFormatTooNewException.class, () -> LiveDocsFile.read(OURS, file.toByteArray(), 8, 1));
  }
}
