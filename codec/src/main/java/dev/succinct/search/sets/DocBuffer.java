package dev.succinct.search.sets;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Mode;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/** Gathers ascending docs into a set: in an array while that is smaller than a bitmap. */
public final class DocBuffer {
  /** An array of fewer docs is smaller than the fixed parts of a dictionary. */
  private static final int WORTH_ENCODING = 256;

  private final int maxDoc;
  private int[] docs = {};
  private int size;
  private @Nullable FixedBitSet bits;

  public DocBuffer(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** The set of the ones in {@code bits}, which it takes over. */
  public static SizedFid of(FixedBitSet bits) {
    int size = bits.cardinality();
    if (size > bits.length() / Integer.SIZE) {
      return dense(bits);
    }
    int[] docs = new int[size];
    long[] words = bits.getBits();
    for (int i = 0, count = 0; count < size; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        docs[count++] = (i << 6) + Long.numberOfTrailingZeros(word);
      }
    }
    return sparse(bits.length(), docs);
  }

  public void add(int doc) {
    if (bits != null) {
      bits.set(doc);
    } else if (size < maxDoc / Integer.SIZE) {
      docs = ArrayUtil.grow(docs, size + 1);
      docs[size++] = doc;
    } else {
      bits = new FixedBitSet(maxDoc);
      for (int i = 0; i < size; i++) {
        bits.set(docs[i]);
      }
      bits.set(doc);
    }
  }

  /** The set in the form that is quickest to build. */
  public SizedFid build() {
    return bits != null ? dense(bits) : sparse(maxDoc, Arrays.copyOf(docs, size));
  }

  /** The set in a form to keep: a sparse one is encoded. */
  public SizedFid buildCompressed() {
    if (bits != null || size < WORTH_ENCODING) {
      return build();
    }
    DynamicFid set = DynamicFid.of(maxDoc, Mode.FAST, Arrays.stream(docs, 0, size).iterator());
    return new SizedFid(set.snapshot(), set.ramBytesUsed());
  }

  private static SizedFid dense(FixedBitSet bits) {
    RankedBits set = new RankedBits(bits);
    return new SizedFid(set, set.ramBytesUsed());
  }

  private static SizedFid sparse(int maxDoc, int[] docs) {
    return new SizedFid(new SortedDocs(maxDoc, docs), RamUsageEstimator.sizeOf(docs));
  }
}
