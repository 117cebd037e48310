package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.positions.RiceReader.MAX_GAPS;
import static dev.succinct.codec.postings.positions.RiceReader.MAX_ORDER;
import static dev.succinct.codec.postings.positions.RiceReader.MAX_PREFIX_BITS;

import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.IndexOutput;

/** Writes groups of position gaps for {@link RiceReader}, with no padding between them. */
final class RiceWriter {
  private final int[] reversed = new int[MAX_GAPS];
  private final byte[] bytes =
      new byte[Bits.bytes((long) MAX_GAPS * MAX_ORDER + MAX_PREFIX_BITS) + Bits.PADDING];
  private final BitWriter writer = new BitWriter(bytes, 0);

  /** The bits of the last group that did not fill a byte, and how many they are. */
  private int carry;

  private int carryBits;

  /**
   * The better of the two orders around the gaps' mean. Either leaves the prefixes under four zeros
   * on average, which bounds them by {@link RiceReader#MAX_PREFIX_BITS}.
   */
  static int order(int[] gaps, int n) {
    long sum = 0;
    for (int i = 0; i < n; i++) {
      sum += gaps[i];
    }
    int order = Math.max(0, Bits.log2(sum / n) - 1);
    int saved = 0;
    for (int i = 0; i < n; i++) {
      saved += ((gaps[i] >>> order) + 1) >>> 1;
    }
    return saved > n ? order + 1 : order;
  }

  /** Writes a group, and returns the bit of the file where its prefixes start. */
  long write(IndexOutput out, int[] gaps, int n, int order) throws IOException {
    int zeros = 0;
    for (int i = 0; i < n; i++) {
      reversed[n - 1 - i] = gaps[i];
      zeros += gaps[i] >>> order;
    }
    int payloadEnd = carryBits + n * order;
    long pointer = (out.getFilePointer() << 3) + payloadEnd;
    writer.write(carry, carryBits);
    IntCode.writePacked(writer, reversed, n, order);
    IntCode.writeRicePrefixes(writer, gaps, n, order);
    writer.finish();
    int bits = payloadEnd + n + zeros;
    out.writeBytes(bytes, bits >>> 3);
    carry = bytes[bits >>> 3];
    carryBits = bits & 7;
    return pointer;
  }

  /** Pads the last group to a byte. */
  void align(IndexOutput out) throws IOException {
    if (carryBits > 0) {
      out.writeByte((byte) carry);
      carryBits = 0;
    }
  }
}
