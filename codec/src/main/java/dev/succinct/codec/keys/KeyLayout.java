package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.codec.keys.store.Contents;
import dev.succinct.codec.keys.symbols.SymbolTable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;

/**
 * What the table of contents says about one set of keys.
 *
 * @param size the number of keys
 * @param blockShift each block but the last has {@code 2^blockShift} keys
 * @param maxLength the bytes of the longest key
 * @param min the first key
 * @param max the last key
 * @param symbols how many symbols follow the rows of the blocks; 0 if each byte is its own code
 * @param blocks where the blocks are
 */
record KeyLayout(
    long size,
    int blockShift,
    int maxLength,
    BytesRef min,
    BytesRef max,
    int symbols,
    BlockTable blocks) {
  /** A reader marks keys of a block in one long. */
  static final int MAX_BLOCK_SHIFT = 6;

  /** The bytes of a block's first key that its row holds, after those common to all keys. */
  static final int HEAD_BYTES = Long.BYTES;

  /** How many bytes all keys start with. */
  static int commonLength(BytesRef min, BytesRef max) {
    int mismatch = Arrays.mismatch(min.bytes, 0, min.length, max.bytes, 0, max.length);
    return mismatch < 0 ? min.length : mismatch;
  }

  /** No block is longer: a key has two lengths, and at most a code for each byte. */
  static int maxBlockBytes(int blockShift, int maxLength) {
    return 16 + ((4 + 2 * maxLength) << blockShift);
  }

  void write(DataOutput out) throws IOException {
    out.writeVLong(size);
    out.writeVInt(blockShift);
    out.writeVInt(maxLength);
    writeKey(out, min);
    writeKey(out, max);
    out.writeVInt(symbols);
    blocks.write(out);
  }

  private static void writeKey(DataOutput out, BytesRef key) throws IOException {
    out.writeVInt(key.length);
    out.writeBytes(key.bytes, key.length);
  }

  static KeyLayout read(DataInput in, IndexInput file) throws IOException {
    long size = Contents.readNumber(in, Long.MAX_VALUE >>> 1, "the number of keys");
    int blockShift = (int) Contents.readNumber(in, MAX_BLOCK_SHIFT, "the size of a block");
    int maxLength = (int) Contents.readNumber(in, Keys.MAX_LENGTH, "the longest key");
    BytesRef min = readKey(in, maxLength);
    BytesRef max = readKey(in, maxLength);
    if (min.compareTo(max) > 0) {
      throw new CorruptIndexException("the first key is above the last", file);
    }
    int symbols =
        (int) Contents.readNumber(in, 1 << SymbolTable.MAX_CODE_BITS, "the number of symbols");
    BlockTable blocks = BlockTable.read(in, BlockTable.blocks(size, blockShift), HEAD_BYTES, file);
    return new KeyLayout(size, blockShift, maxLength, min, max, symbols, blocks);
  }

  private static BytesRef readKey(DataInput in, int maxLength) throws IOException {
    byte[] key = new byte[(int) Contents.readNumber(in, maxLength, "the length of a key")];
    in.readBytes(key, 0, key.length);
    return new BytesRef(key);
  }
}
