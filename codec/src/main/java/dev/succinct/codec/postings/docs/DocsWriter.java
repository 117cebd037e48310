package dev.succinct.codec.postings.docs;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;

import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * Writes the docs of each list. How a long list is coded depends on its length, which a merge does
 * not know ahead, so its docs wait here: in an array, and in a bit set once that is smaller. The
 * two take at most two bits for each doc of the segment.
 */
public final class DocsWriter {
  /** The coding of a long list that is blocks under a directory. */
  public static final int BLOCKS = 0;

  /** The coding of a long list that is one {@link FlatBitmap}. */
  public static final int FLAT = 1;

  private final IndexOutput out;
  private final Mode mode;
  private final int maxDoc;
  private final DirectoryWriter directory;
  private final int[] keys = new int[BLOCK_SIZE];
  private final byte[] bytes = new byte[4 * IntCode.maxBytes(BLOCK_SIZE)];

  private int[] array = IntsRef.EMPTY_INTS;
  private long[] bits = LongsRef.EMPTY_LONGS;
  private boolean inBits;
  private int count;

  /** A writer of the lists of one segment. */
  public DocsWriter(IndexOutput out, Mode mode, int maxDoc) {
    this.out = out;
    this.mode = mode;
    this.maxDoc = maxDoc;
    directory = new DirectoryWriter(maxDoc);
  }

  /** Writes a whole list of two docs to one block, and returns the number of its coding. */
  public int writeShort(int[] docs, int n) throws IOException {
    Coding coding = CodingChoice.forShortList(mode, docs, n, maxDoc);
    // A short list stores no length, so its size must be bounded.
    coding = encode(coding, docs, n, maxDoc, DocBlock.maxShortBytes(n, maxDoc));
    return DocBlock.SHORT_CODINGS.indexOf(coding);
  }

  /** Adds the next docs of a long list. */
  public void add(int[] docs, int n) {
    if (!inBits && count + n > maxDoc / Integer.SIZE) {
      if (bits.length == 0) {
        bits = new long[FixedBitSet.bits2words(maxDoc + 1)];
      }
      setBits(array, count);
      inBits = true;
    }
    if (inBits) {
      setBits(docs, n);
    } else {
      array = ArrayUtil.grow(array, count + n);
      System.arraycopy(docs, 0, array, count, n);
    }
    count += n;
  }

  private void setBits(int[] docs, int n) {
    for (int i = 0; i < n; i++) {
      bits[docs[i] >>> 6] |= 1L << docs[i];
    }
  }

  /** {@link #BLOCKS} or {@link #FLAT}, for the docs that were added. */
  public int chooseCoding() {
    if (!inBits) {
      return BLOCKS;
    }
    long runs = 0;
    long before = 0;
    for (long word : bits) {
      runs += Long.bitCount(word & ~((word << 1) | (before >>> 63)));
      before = word;
    }
    return CodingChoice.isFlat(mode, count, runs, maxDoc) ? FLAT : BLOCKS;
  }

  /**
   * Writes the docs that were added, and forgets them. Returns what a reader needs to find their
   * start from their end: the bytes of the blocks, or the shift of the bitmap's samples.
   */
  public long writeLong(int coding) throws IOException {
    long parameter = coding == FLAT ? FlatWriter.write(out, bits, count, maxDoc) : writeBlocks();
    if (inBits) {
      Arrays.fill(bits, 0);
    }
    inBits = false;
    count = 0;
    return parameter;
  }

  private long writeBlocks() throws IOException {
    long start = out.getFilePointer();
    int base = 0;
    for (int rank = 0; rank < count; rank += BLOCK_SIZE) {
      int size = Math.min(BLOCK_SIZE, count - rank);
      gather(rank, size, base);
      // The directory has the last doc, so the block codes the others as keys under it.
      int n = size - 1;
      int universe = keys[n];
      int last = base + universe;
      Coding coding = Coding.RUNS;
      if (n > 0) {
        coding = CodingChoice.forBlock(mode, keys, n, universe, last / (rank + size));
        coding = encode(coding, keys, n, universe, bytes.length);
      }
      directory.add(last, out.getFilePointer() - start, coding);
      base = last + 1;
    }
    long length = out.getFilePointer() - start;
    directory.write(out);
    return length;
  }

  /**
   * Puts in {@link #keys} the {@code size} docs from that rank, which are from base on, less base.
   */
  private void gather(int rank, int size, int base) {
    if (!inBits) {
      for (int i = 0; i < size; i++) {
        keys[i] = array[rank + i] - base;
      }
      return;
    }
    int index = base >>> 6;
    long word = bits[index] & (-1L << base);
    for (int i = 0; i < size; i++) {
      while (word == 0) {
        word = bits[++index];
      }
      keys[i] = (index << 6) + Long.numberOfTrailingZeros(word) - base;
      word &= word - 1;
    }
  }

  /** Falls back to Rice, which never fails and is never longer than a short list may be. */
  private Coding encode(Coding coding, int[] values, int n, int universe, int maxBytes)
      throws IOException {
    int length = coding.blocks().encode(values, n, universe, bytes, 0);
    if (length == BlockCoding.FAILED || length > maxBytes) {
      coding = Coding.RICE;
      length = coding.blocks().encode(values, n, universe, bytes, 0);
    }
    out.writeBytes(bytes, length);
    return coding;
  }
}
