package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Sequence.RowShape;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;

/** Sizes a {@link Sequence} in one pass, so that its owner can choose, and writes it in another. */
public final class SequenceWriter {
  /** What a directory adds to the metadata, about. */
  private static final int DIRECTORY_META_BYTES = 6;

  private final Longs numbers;
  private final BlockFit fit;
  private final boolean flat;

  private long seen;
  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;
  private long first;
  private long step;
  private boolean onLine = true;
  private long blockBytes;
  private long minBase = Long.MAX_VALUE;
  private long maxBase = Long.MIN_VALUE;
  private long slopeBits;

  /**
   * Goes through the numbers, of which there is at least one.
   *
   * @param blocksCost how many bits in all blocks must save, to be worth reading their rows. If
   *     any, they must save a third too.
   */
  public SequenceWriter(Longs numbers, Mode mode, long blocksCost) throws IOException {
    this.numbers = numbers;
    fit = new BlockFit(mode);
    numbers.scan(this::measure);
    long price = blocksCost == 0 ? 0 : Math.max(blocksCost / Byte.SIZE, flatBytes() / 3);
    flat = bytesInBlocks() >= flatBytes() - price;
  }

  private void measure(long[] block, int n) {
    if (seen == 0) {
      first = block[0];
      step = n == 1 ? 0 : (block[1] - first) << Sequence.SLOPE_SHIFT;
    }
    for (int i = 0; i < n && onLine; i++) {
      onLine = block[i] == first + ((step * (seen + i)) >> Sequence.SLOPE_SHIFT);
    }
    seen += n;
    fit.fit(block, n);
    min = Math.min(min, fit.min);
    max = Math.max(max, fit.max);
    blockBytes += fit.bytes;
    minBase = Math.min(minBase, fit.base);
    maxBase = Math.max(maxBase, fit.base);
    slopeBits |= BitUtil.zigZagEncode(fit.slope);
  }

  private int flatWidth() {
    return onLine ? 0 : BlockFit.width(max - min);
  }

  private long flatBytes() {
    return Sequence.packedBytes(seen, flatWidth());
  }

  private long bytesInBlocks() {
    return blockBytes + Sequence.blockCount(seen) * shape().bytes() + DIRECTORY_META_BYTES;
  }

  private RowShape shape() {
    return new RowShape(
        Bits.bytes(Sequence.KIND_BITS + Bits.width(blockBytes)),
        Bits.bytes(Bits.width(maxBase - minBase)),
        Bits.bytes(Bits.width(slopeBits)));
  }

  /** About how many bytes {@link #write} takes. */
  public long bytes() {
    return flat ? flatBytes() : bytesInBlocks();
  }

  /** Writes the numbers, and what {@link Sequence#read} reads. */
  public void write(DataOutput meta, IndexOutput data, Scratch scratch) throws IOException {
    if (flat) {
      writeFlat(meta, data);
    } else {
      writeBlocks(meta, data, scratch.spool());
    }
  }

  private void writeFlat(DataOutput meta, IndexOutput data) throws IOException {
    int width = flatWidth();
    meta.writeVInt(width);
    meta.writeZLong(onLine ? first : min);
    meta.writeZLong(onLine ? step : 0);
    if (width > 0) {
      meta.writeLong(data.getFilePointer());
      numbers.scan((block, n) -> BlockFit.pack(block, n, width, min, 0, data));
    }
  }

  private void writeBlocks(DataOutput meta, IndexOutput data, Spool rows) throws IOException {
    RowShape shape = shape();
    long start = data.getFilePointer();
    meta.writeVInt(Sequence.BLOCKS);
    meta.writeZLong(minBase);
    meta.writeVInt(shape.head());
    meta.writeVInt(shape.base());
    meta.writeVInt(shape.slope());
    meta.writeVLong(blockBytes);
    if (blockBytes > 0) {
      meta.writeLong(start);
    }
    numbers.scan(
        (block, n) -> {
          fit.fit(block, n);
          rows.add(((data.getFilePointer() - start) << Sequence.KIND_BITS) | fit.kind);
          rows.add(fit.base - minBase);
          rows.add(BitUtil.zigZagEncode(fit.slope));
          fit.write(block, n, data);
        });
    meta.writeLong(data.getFilePointer());
    int[] fieldBytes = {shape.head(), shape.base(), shape.slope()};
    int[] field = {0};
    rows.scan(
        (block, n) -> {
          for (int i = 0; i < n; i++) {
            BlockFit.writeLow(block[i], fieldBytes[field[0]], data);
            field[0] = (field[0] + 1) % fieldBytes.length;
          }
        });
  }
}
