package dev.succinct.codec.postings.ints;

import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;

/** Tables of numbers with a fixed width for each column, which are read in place. */
public final class PackedRows {
  /** The widest number that one load holds wherever it starts. */
  public static final int MAX_WIDTH = 57;

  /** A multiple of 8, so that each batch of rows ends on a byte. */
  private static final int BATCH = 32;

  private PackedRows() {}

  /** The bytes of a table with that many rows. */
  public static long bytes(long rows, int rowWidth) {
    return (rows * rowWidth + 7) >>> 3;
  }

  /** The number at that bit of the file, whose footer makes room for a whole word. */
  public static long read(RandomAccessInput in, long bit, int width) throws IOException {
    return (in.readLong(bit >>> 3) >>> (bit & 7)) & Bits.mask(width);
  }

  /** Writes a table of one column. */
  public static void write(DataOutput out, int rows, long[] column, int width) throws IOException {
    write(out, rows, new long[][] {column}, new int[] {width});
  }

  /** Writes the first {@code rows} numbers of the columns, row by row, and pads the last byte. */
  public static void write(DataOutput out, int rows, long[][] columns, int[] widths)
      throws IOException {
    byte[] bytes = new byte[Math.min(rows, BATCH) * columns.length * Long.BYTES];
    BitWriter writer = new BitWriter(bytes, 0);
    for (int from = 0; from < rows; from += BATCH) {
      for (int row = from; row < Math.min(rows, from + BATCH); row++) {
        for (int column = 0; column < columns.length; column++) {
          int low = Math.min(widths[column], Integer.SIZE);
          writer.write(columns[column][row], low);
          writer.write(columns[column][row] >>> low, widths[column] - low);
        }
      }
      out.writeBytes(bytes, writer.finish());
    }
  }
}
