package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.BlockOutput;
import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.codec.keys.store.Spool;
import dev.succinct.codec.keys.symbols.SymbolEncoder;
import dev.succinct.codec.keys.symbols.SymbolTable;
import dev.succinct.codec.keys.symbols.SymbolTrainer;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes one set of keys after another. It spools a set's keys, because the symbols that code the
 * first of them are trained on a sample of all.
 */
final class KeySetWriter implements Closeable {
  /**
   * What a mode spends on a set.
   *
   * @param blockShift a block has {@code 2^blockShift} keys
   * @param minBytes suffixes of fewer bytes in all get no symbols
   * @param sampleShare the sample is at most one in so many bytes of the suffixes
   * @param maxSample and at most so many bytes
   * @param rounds the rounds of training
   */
  private record Effort(int blockShift, int minBytes, int sampleShare, int maxSample, int rounds) {
    static Effort of(Mode mode) {
      return mode == Mode.FAST
          ? new Effort(5, 1 << 14, 10, 1 << 16, 3)
          : new Effort(6, 1 << 9, 1, 1 << 18, 5);
    }
  }

  /** A long suffix gives only its start to the sample, so that the sample has many. */
  private static final int MAX_SAMPLED_LENGTH = 256;

  private final Effort effort;
  private final IndexOutput out;
  private final Spool spool;
  private final BlockOutput blocks;

  // The set so far.
  private final BytesRefBuilder last = new BytesRefBuilder();
  private final boolean[] alphabet = new boolean[1 << Byte.SIZE];
  private BytesRef min = new BytesRef();
  private long size;
  private long suffixBytes;
  private int maxLength;

  // The block so far.
  private final int[] prefixes;
  private final int[] counts;
  private short[] codes = new short[0];
  private byte[] block = BytesRef.EMPTY_BYTES;

  KeySetWriter(SegmentWriteState state, IndexOutput out, Mode mode) {
    this.out = out;
    effort = Effort.of(mode);
    spool = new Spool(state);
    blocks = new BlockOutput(state, out, KeyLayout.HEAD_BYTES);
    prefixes = new int[1 << effort.blockShift];
    counts = new int[1 << effort.blockShift];
  }

  int blockShift() {
    return effort.blockShift;
  }

  void add(BytesRef key) throws IOException {
    if (key.length > Keys.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a key has " + key.length + " bytes, but at most " + Keys.MAX_LENGTH + " are allowed");
    }
    int end = key.offset + key.length;
    int prefix = 0;
    if (size == 0) {
      min = BytesRef.deepCopyOf(key);
    } else {
      prefix = Arrays.mismatch(last.bytes(), 0, last.length(), key.bytes, key.offset, end);
      if (prefix < 0
          || prefix == key.length
          || (prefix < last.length()
              && Byte.compareUnsigned(last.byteAt(prefix), key.bytes[key.offset + prefix]) > 0)) {
        throw new IllegalArgumentException("keys out of order: " + key + " after " + last.get());
      }
    }
    for (int i = key.offset + prefix; i < end; i++) {
      alphabet[key.bytes[i] & 0xFF] = true;
    }
    spool.writeVInt(prefix);
    spool.writeVInt(key.length - prefix);
    spool.writeBytes(key.bytes, key.offset + prefix, key.length - prefix);
    last.copyBytes(key);
    size++;
    suffixBytes += key.length - prefix;
    maxLength = Math.max(maxLength, key.length);
  }

  /** Writes the keys added since the last call. */
  KeyLayout finish() throws IOException {
    BytesRef max = last.toBytesRef();
    byte[] key = new byte[maxLength + 2 * Long.BYTES];
    SymbolTable table = suffixBytes < effort.minBytes ? SymbolTable.PLAIN : train(key);
    boolean plain = table.equals(SymbolTable.PLAIN);
    SymbolEncoder encoder = plain ? null : new SymbolEncoder(table);
    int common = KeyLayout.commonLength(min, max);
    DataInput in = spool.read();
    for (long left = size; left > 0; left -= prefixes.length) {
      int count = (int) Math.min(left, prefixes.length);
      long head = readBlock(in, count, common, key, encoder);
      int length = encodeBlock(count, table.codeBits());
      blocks.add(head, block, length);
    }
    BlockTable written = blocks.finish();
    if (!plain) {
      table.write(out);
    }
    KeyLayout layout =
        new KeyLayout(
            size, effort.blockShift, maxLength, min, max, plain ? 0 : table.size(), written);
    spool.close();
    last.clear();
    Arrays.fill(alphabet, false);
    min = new BytesRef();
    size = 0;
    suffixBytes = 0;
    maxLength = 0;
    return layout;
  }

  private SymbolTable train(byte[] suffix) throws IOException {
    double rate = Math.min(1.0 / effort.sampleShare, (double) effort.maxSample / suffixBytes);
    // The seed is fixed, so that the same keys give the same file.
    SplittableRandom random = new SplittableRandom(0);
    SymbolTrainer trainer = new SymbolTrainer(alphabet);
    DataInput in = spool.read();
    for (long i = 0; i < size && trainer.sampleBytes() < 2 * effort.maxSample; i++) {
      in.readVInt();
      int length = in.readVInt();
      int sampled = random.nextDouble() < rate ? Math.min(length, MAX_SAMPLED_LENGTH) : 0;
      if (sampled > 0) {
        in.readBytes(suffix, 0, sampled);
        trainer.add(suffix, sampled);
      }
      in.skipBytes(length - sampled);
    }
    return trainer.train(suffixBytes, effort.rounds);
  }

  /**
   * Reads a block's keys into {@link #prefixes}, {@link #counts} and {@link #codes}, and returns
   * its head. In the place of a prefix, the first key has the number of its bytes in the head.
   */
  private long readBlock(
      DataInput in, int count, int common, byte[] key, @Nullable SymbolEncoder encoder)
      throws IOException {
    long head = 0;
    int at = 0;
    for (int i = 0; i < count; i++) {
      int from = in.readVInt();
      int length = from + in.readVInt();
      in.readBytes(key, from, length - from);
      prefixes[i] = from;
      if (i == 0) {
        Bits.setWord(key, length, 0);
        head = Long.reverseBytes(Bits.word(key, common));
        prefixes[0] = Math.min(length - common, KeyLayout.HEAD_BYTES);
        from = common + prefixes[0];
      }
      codes = ArrayUtil.grow(codes, at + length - from);
      int start = at;
      if (encoder != null) {
        at = encoder.encode(key, from, length, codes, at);
      } else {
        for (int b = from; b < length; b++) {
          codes[at++] = (short) (key[b] & 0xFF);
        }
      }
      counts[i] = at - start;
    }
    return head;
  }

  /** Puts what {@link #readBlock} read into {@link #block}, and returns its length. */
  private int encodeBlock(int count, int codeBits) throws IOException {
    int minPrefix = count == 1 ? 0 : prefixes[1];
    int minCount = count == 1 ? 0 : counts[1];
    int maxPrefix = minPrefix;
    int maxCount = minCount;
    int total = counts[0];
    for (int i = 1; i < count; i++) {
      minPrefix = Math.min(minPrefix, prefixes[i]);
      maxPrefix = Math.max(maxPrefix, prefixes[i]);
      minCount = Math.min(minCount, counts[i]);
      maxCount = Math.max(maxCount, counts[i]);
      total += counts[i];
    }
    int prefixBits = Bits.width(maxPrefix - minPrefix);
    int countBits = Bits.width(maxCount - minCount);
    block = ArrayUtil.growNoCopy(block, 16 + 4 * count + 2 * total);
    ByteArrayDataOutput header = new ByteArrayDataOutput(block);
    header.writeByte((byte) (countBits << 4 | prefixBits));
    header.writeVInt(prefixes[0] + counts[0]);
    header.writeVInt(minPrefix);
    header.writeVInt(minCount);
    BitWriter bits = new BitWriter(block, header.getPosition());
    for (int i = 1; i < count; i++) {
      bits.write(
          (counts[i] - minCount) << prefixBits | (prefixes[i] - minPrefix), prefixBits + countBits);
    }
    bits.writeZeros(-(count - 1) * (prefixBits + countBits) & 7);
    int i = 0;
    for (; i + 1 < total; i += 2) {
      bits.write(codes[i + 1] << codeBits | codes[i], 2 * codeBits);
    }
    if (i < total) {
      bits.write(codes[i], codeBits);
    }
    return header.getPosition() + bits.finish();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spool, blocks);
  }
}
