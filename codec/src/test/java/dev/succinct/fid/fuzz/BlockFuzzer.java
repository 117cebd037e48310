package dev.succinct.fid.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.block.WordCoding;
import dev.succinct.fid.treap.TreapCoding;
import java.nio.ByteBuffer;

/** Reads any bytes as a block of any coding: each reader ends, and throws only what it may. */
public final class BlockFuzzer {
  private static final int WINDOW = 4096;

  private BlockFuzzer() {}

  /** The input that stands for a sound block, with a rank and a key to ask for. */
  static byte[] input(Coding coding, int[] keys, int universe, int rank, int x) {
    int n = keys.length;
    int length = Bits.bytes(coding.blocks().bits(keys, n, universe));
    byte[] block = new byte[length + Bits.PADDING];
    coding.blocks().encode(keys, n, universe, block, 0);
    ByteBuffer input = ByteBuffer.allocate(15 + length).put((byte) coding.id());
    input.putShort((short) (n - 1)).putInt(universe - n).putInt(rank).putInt(x);
    return input.put(block, 0, length).array();
  }

  public static void fuzzerTestOneInput(byte[] data) {
    Input input = new Input(data);
    Coding coding = Coding.byId(input.upTo(Coding.values().length - 1));
    int n = 1 + input.upTo(TreapCoding.MAX_KEYS - 1);
    int universe = n + input.upTo(Integer.MAX_VALUE - n);
    int rank = input.upTo(Integer.MAX_VALUE) % n;
    int x = input.upTo(Integer.MAX_VALUE) % universe;
    byte[] bytes = input.rest(Bits.PADDING);

    BlockCoding blocks = coding.blocks();
    int[] keys = new int[n];
    reads(() -> blocks.length(bytes, 0, n, universe));
    reads(() -> blocks.select(bytes, 0, n, universe, rank));
    reads(() -> blocks.seek(bytes, 0, n, universe, x));
    if (blocks instanceof WordCoding words) {
      int to = x + Math.min(WINDOW, universe - x);
      reads(() -> words.addTo(bytes, 0, n, universe, x, to, new long[WINDOW / 64], -x));
    }
    if (reads(() -> blocks.decode(bytes, 0, n, universe, 0, keys)) && coding == Coding.TREAP) {
      // A treap promises more: whatever decodes is a set, and every path agrees with it.
      for (int i = 0; i < n; i++) {
        assertTrue(keys[i] > (i == 0 ? -1 : keys[i - 1]) && keys[i] < universe);
      }
      assertEquals(keys[rank], blocks.select(bytes, 0, n, universe, rank));
      long hit = blocks.seek(bytes, 0, n, universe, keys[rank]);
      assertEquals(BlockCoding.hit(rank, keys[rank]), hit);
    }
  }

  private static boolean reads(Runnable reader) {
    try {
      reader.run();
      return true;
    } catch (CorruptFidException | IndexOutOfBoundsException refused) {
      return false;
    }
  }
}
