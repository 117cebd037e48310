package dev.succinct.update.companion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlayValueTest {
  private static final HexFormat HEX = HexFormat.of();

  @Test
  void theStoredFormIsFixed() throws IOException {
    OverlayValue value = new OverlayValue(300, List.of(new BytesRef(""), new BytesRef("ab")));
    assertEquals("01ac020200026162", HEX.formatHex(value.encode()));
    assertEquals(value, OverlayValue.decode(value.encode(), "test"));
    List<BytesRef> shown = List.of(new BytesRef("b"), new BytesRef("a"), new BytesRef("b"));
    OverlayValue stored = OverlayValue.ofStored(1, new StoredCopy(false, shown));
    assertEquals("020102016101620003010001", HEX.formatHex(stored.encode()));
    assertEquals(stored, OverlayValue.decode(stored.encode(), "test"));
    assertEquals("_succinct_f_a_b", new Companion("a_b", 15).name());
    assertEquals(new Companion("a_b", 15), Companion.parse("_succinct_f_a_b"));
    assertNull(Companion.parse("_succinct_g_tags"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", // nothing
        "000100", // version 0
        "01ffffffffffffffff7f00", // a revision near overflow
        "01810000", // a padded number
        "0101ffffffff07", // a huge count
        "010101ffff01", // an oversized term
        "0101010261", // cut short
        "01010201620161", // out of order
        "01010201610161", // a term twice
        "01010000", // a byte too many
        "0201010161", // no stored copy
        "0201010161020100", // an unknown stored type
        "0201010161000101", // a stored value that is not a term
        "02010101610000" // a term that is not stored
      })
  void badBytesAreCorruption(String hex) {
    assertThrows(CorruptIndexException.class, () -> OverlayValue.decode(HEX.parseHex(hex), "test"));
  }

  @Test
  void aLaterVersionIsTooNew() {
    assertThrows(
        IndexFormatTooNewException.class, () -> OverlayValue.decode(HEX.parseHex("03"), "test"));
  }

  /** A quick run of the fuzz target, on sound values with a few bytes changed. */
  @Test
  void seededMutations() throws IOException {
    Random random = new Random(11);
    for (int i = Boolean.getBoolean("tests.nightly") ? 20_000 : 150; i > 0; i--) {
      TreeSet<BytesRef> terms = new TreeSet<>();
      random
          .ints(random.nextInt(5), 0, 2000)
          .forEach(n -> terms.add(new BytesRef(Integer.toString(n, 36))));
      StoredCopy stored =
          random.nextBoolean() ? null : new StoredCopy(true, List.copyOf(terms.descendingSet()));
      byte[] bytes = new OverlayValue(random.nextInt(500), List.copyOf(terms), stored).encode();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      OverlayFuzzer.fuzzerTestOneInput(Arrays.copyOf(bytes, bytes.length + random.nextInt(3) - 1));
    }
  }
}
