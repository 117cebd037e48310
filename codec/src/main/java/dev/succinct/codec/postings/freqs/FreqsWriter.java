package dev.succinct.codec.postings.freqs;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static dev.succinct.codec.postings.freqs.FreqStream.CODED;
import static dev.succinct.codec.postings.freqs.FreqStream.GROUP_SIZE;
import static dev.succinct.codec.postings.freqs.FreqStream.HAS_WIDTHS;
import static dev.succinct.codec.postings.freqs.FreqStream.MAX_WIDTH;

import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.codec.postings.ints.LongList;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;

/**
 * Writes the frequencies of each list. It takes them less one, as {@code repeats}. Those of a long
 * list wait here, coded, until the list ends; {@link FreqStream} describes them.
 */
public final class FreqsWriter {
  private final boolean packs;
  private final byte[] bytes = new byte[IntCode.maxBytes(BLOCK_SIZE) + Long.BYTES];
  private final BitWriter writer = new BitWriter(bytes, 0);
  private final int[] group = new int[GROUP_SIZE];
  private final ByteBuffersDataOutput data = ByteBuffersDataOutput.newResettableInstance();
  private final LongList widths = new LongList();
  private final LongList offsets = new LongList();
  private long size;

  /** FAST packs frequencies so that one is read without the others, and COMPACT codes them. */
  public FreqsWriter(Mode mode) {
    packs = mode == Mode.FAST;
  }

  /** Writes the frequencies of a short list, whose code follows from their sum. */
  public void writeShort(DataOutput out, int[] repeats, int n, long totalTermFreq)
      throws IOException {
    IntCode.write(writer, repeats, n, IntCode.riceFor(totalTermFreq - n, n));
    out.writeBytes(bytes, writer.finish());
  }

  /** Adds a block of a long list. It may overwrite {@code repeats} past {@code n}. */
  public void addBlock(int[] repeats, int n) throws IOException {
    Arrays.fill(repeats, n, BLOCK_SIZE, 0);
    int blockWidths = packs ? widthsOf(repeats) : CODED;
    if (blockWidths == CODED) {
      IntCode.writeNamed(writer, repeats, n);
    } else {
      for (int from = 0, rest = blockWidths; rest != 0; from += GROUP_SIZE, rest >>>= 4) {
        System.arraycopy(repeats, from, group, 0, GROUP_SIZE);
        IntCode.writePacked(writer, group, GROUP_SIZE, rest & MAX_WIDTH);
      }
    }
    widths.add(blockWidths);
    offsets.add(size);
    int length = writer.finish();
    data.writeBytes(bytes, length);
    size += length;
  }

  private static int widthsOf(int[] repeats) {
    int packed = 0;
    for (int from = 0; from < BLOCK_SIZE; from += GROUP_SIZE) {
      int all = 0;
      for (int i = from; i < from + GROUP_SIZE; i++) {
        all |= repeats[i];
      }
      if (Bits.width(all) > MAX_WIDTH) {
        return CODED;
      }
      packed |= Bits.width(all) << (from / GROUP_SIZE * 4);
    }
    return packed;
  }

  /** Writes the stream of the blocks that were added. */
  public void writeLong(DataOutput out) throws IOException {
    int offsetBytes = Math.max(1, Bits.bytes(Bits.width(offsets.last())));
    if (offsetBytes > Integer.BYTES) {
      throw new IllegalArgumentException(
          "the frequencies of one term take "
              + size
              + " bytes; a segment holds up to 4 GB of them");
    }
    out.writeByte((byte) (offsetBytes | (packs ? HAS_WIDTHS : 0)));
    PackedRows.write(
        out,
        offsets.size(),
        new long[][] {widths.array(), offsets.array()},
        new int[] {packs ? Integer.SIZE : 0, offsetBytes * Byte.SIZE});
    data.copyTo(out);
  }

  /** Forgets the blocks that were added. */
  public void clear() {
    data.reset();
    widths.clear();
    offsets.clear();
    size = 0;
  }
}
