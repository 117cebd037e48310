package dev.succinct.search.sets;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/** Gathers ascending docs into a set: in an array while that is smaller than a bitmap. */
public final class DocBuffer {
  private final int maxDoc;
  private int[] docs = {};
  private int size;
  private @Nullable FixedBitSet bits;

  public DocBuffer(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** The set of the ones in {@code bits}, which it takes over. */
  public static SizedFid of(FixedBitSet bits) {
    RankedBits dense = new RankedBits(bits);
    // Listing the docs takes time, so it is done only where it saves most of the bytes.
    if (dense.size() > bits.length() / 256) {
      return new SizedFid(dense, dense.ramBytesUsed());
    }
    int[] docs = new int[dense.size()];
    list(bits.getBits(), 0, docs, 0);
    return sparse(bits.length(), docs);
  }

  private static void list(long[] words, int base, int[] docs, int at) {
    int next = at;
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        docs[next++] = base + (i << 6) + Long.numberOfTrailingZeros(word);
      }
    }
  }

  public void add(int doc) {
    if (bits != null) {
      bits.set(doc);
    } else if (size < maxDoc / Integer.SIZE) {
      if (size == docs.length) {
        docs = ArrayUtil.growExact(docs, Math.min(2 * size + 16, maxDoc / Integer.SIZE));
      }
      docs[size++] = doc;
    } else {
      bits().set(doc);
    }
  }

  /** Adds the docs {@code base + i} for each bit {@code i}. The base is a multiple of 64. */
  public void addWindow(FixedBitSet window, int base) {
    long[] words = window.getBits();
    if (bits == null) {
      int count = window.cardinality();
      if (count <= words.length && size + count <= maxDoc / Integer.SIZE) {
        docs = ArrayUtil.grow(docs, size + count);
        list(words, base, docs, size);
        size += count;
        return;
      }
    }
    long[] all = bits().getBits();
    int first = base >>> 6;
    System.arraycopy(words, 0, all, first, Math.min(words.length, all.length - first));
  }

  /** The bitmap, for a caller that knows that there will be many docs. */
  public FixedBitSet bits() {
    if (bits == null) {
      bits = new FixedBitSet(maxDoc);
      for (int i = 0; i < size; i++) {
        bits.set(docs[i]);
      }
      docs = new int[0];
    }
    return bits;
  }

  public SizedFid build() {
    return bits != null ? of(bits) : sparse(maxDoc, Arrays.copyOf(docs, size));
  }

  private static SizedFid sparse(int maxDoc, int[] docs) {
    return new SizedFid(new SortedDocs(maxDoc, docs), RamUsageEstimator.sizeOf(docs));
  }
}
