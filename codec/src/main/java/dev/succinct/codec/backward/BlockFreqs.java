package dev.succinct.codec.backward;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.codec.postings.ints.IntCursor;
import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.util.IntsRef;

/**
 * The frequencies of the current block. Nothing is read until one is asked for. Packed ones are
 * then read in place, and others are decoded together.
 */
final class BlockFreqs {
  /** In place of the name of an {@link IntCode}: the values follow their common width. */
  private static final int PACKED = 31;

  private static final int WIDTH_BITS = 5;
  private static final int MAX_PACKED_WIDTH = 30;

  /** For {@link #opened}; a list of one doc never loads a block, and stays at index -1. */
  private static final int NONE = -2;

  private static final byte[] ZEROS = new byte[Bits.PADDING];

  /** For each width, how many values a {@link Bits#window} holds, and the lowest bit of each. */
  private static final int[] PER_WINDOW = new int[MAX_PACKED_WIDTH + 1];

  private static final long[] LOWEST_BITS = new long[PER_WINDOW.length];

  static {
    PER_WINDOW[0] = ListFormat.BLOCK_SIZE;
    for (int width = 1; width < PER_WINDOW.length; width++) {
      PER_WINDOW[width] = 57 / width;
      for (int i = 0; i < PER_WINDOW[width]; i++) {
        LOWEST_BITS[width] |= 1L << (i * width);
      }
    }
  }

  private final MixedBlock block;
  private final IntCursor cursor = new IntCursor();
  private boolean wanted;

  /** The index of the block that the fields below describe. */
  private int opened;

  // If packed, frequency i is least plus the width bits at start + i * width. Equal ones count as
  // packed in no bits.
  private boolean packed;
  private byte[] bytes = ZEROS;
  private int start;
  private int width;
  private int mask;
  private int least;

  // Otherwise they are decoded.
  private int[] values = IntsRef.EMPTY_INTS;

  BlockFreqs(MixedBlock block) {
    this.block = block;
  }

  /** Follows the block to a new list. Frequencies that are not wanted are all 1. */
  void reset(boolean wantedFromIndex) {
    wanted = wantedFromIndex;
    opened = NONE;
  }

  /** The frequency of the doc of that rank in the block. */
  int get(int rank) throws IOException {
    return isPacked() ? getPacked(rank) : values[rank];
  }

  private int getPacked(int rank) {
    return ((int) Bits.window(bytes, start + rank * width) & mask) + least;
  }

  /** The sum of the frequencies of the ranks {@code [from, to)}. */
  long sum(int from, int to) throws IOException {
    long sum = 0;
    if (!isPacked()) {
      for (int i = from; i < to; i++) {
        sum += values[i];
      }
      return sum;
    }
    // Adds all values of a window at once, by counting the ones at each place.
    int step = PER_WINDOW[width];
    long lowest = LOWEST_BITS[width];
    for (int i = from; i < to; i += step) {
      long some = Bits.window(bytes, start + i * width) & Bits.mask(Math.min(step, to - i) * width);
      for (int place = 0; place < width; place++) {
        sum += (long) Long.bitCount(some & (lowest << place)) << place;
      }
    }
    return sum + (long) least * (to - from);
  }

  private boolean isPacked() throws IOException {
    if (opened != block.index()) {
      opened = NONE;
      open();
      opened = block.index();
    }
    return packed;
  }

  private void open() throws IOException {
    ListState list = block.list;
    if (!wanted || list.totalTermFreq == list.docFreq) {
      pack(ZEROS, 0, 0, 1);
    } else if (list.docFreq == 1) {
      check((int) list.totalTermFreq >= 1);
      pack(ZEROS, 0, 0, (int) list.totalTermFreq);
    } else {
      try {
        read(block.file().bytes(), block.docsEnd() << 3);
      } catch (IndexOutOfBoundsException | CorruptFidException e) {
        throw block.damaged(e);
      }
    }
  }

  private void read(byte[] in, int bit) throws IOException {
    int count = block.count();
    int code;
    if (block.blocks() == 1) {
      code = IntCode.riceFor(block.list.totalTermFreq - count, count);
    } else {
      code = Bits.read(in, bit, IntCode.NAME_BITS);
      bit += IntCode.NAME_BITS;
    }
    if (code == IntCode.ZEROS) {
      pack(ZEROS, 0, 0, 1);
    } else if (code == PACKED) {
      int bits = Bits.read(in, bit, WIDTH_BITS);
      bit += WIDTH_BITS;
      check(bits <= MAX_PACKED_WIDTH && bits <= Bits.width(block.list.totalTermFreq));
      check(bit >= 0 && Bits.bytes(bit + (long) count * bits) <= in.length - Long.BYTES);
      pack(in, bit, bits, 1);
    } else {
      cursor.reset(in, bit, count, code);
      decode(count);
    }
  }

  private void pack(byte[] in, int bit, int bits, int add) {
    bytes = in;
    start = bit;
    width = bits;
    mask = (int) Bits.mask(bits);
    least = add;
    packed = true;
  }

  private void decode(int count) throws IOException {
    if (values.length < count) {
      values = new int[block.blocks() == 1 && values.length == 0 ? count : ListFormat.BLOCK_SIZE];
    }
    int[] freqs = values;
    cursor.readAll(freqs, count, 1);
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= freqs[i] | (freqs[i] - 1);
    }
    check(all >= 0 && Bits.width(all) <= Bits.width(block.list.totalTermFreq));
    packed = false;
  }

  /** Callers size arrays and loops by a frequency, so it must stay near the term's total. */
  private void check(boolean sound) throws IOException {
    if (!sound) {
      throw block.file().corrupt("frequencies are below 1, above the term's total, or cut short");
    }
  }
}
