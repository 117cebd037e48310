package dev.succinct.update.overlay;

import java.io.IOException;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A changed list on Lucene 10, whose scorers read docs into bit sets. */
class LinePostings extends OverlayPostings {
  private int[] toClear = new int[0];

  LinePostings(@Nullable PostingsEnum base, TermDelta delta) {
    super(base, delta);
  }

  @Override
  public final Impacts getImpacts() {
    FreqAndNormBuffer impacts = new FreqAndNormBuffer();
    impacts.add(1, 1);
    return new FlatImpacts() {
      @Override
      public FreqAndNormBuffer getImpacts(int level) {
        return impacts;
      }
    };
  }

  @Override
  public final void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    if (baseDoc < upTo) {
      // The postings go in whole. Removed docs come out again, unless they were set before.
      int count = 0;
      for (; removed.key < upTo; removed.next()) {
        int bit = removed.key - offset;
        if (bit >= bitSet.length()) {
          // The set is sized for the docs that remain, so the postings may not fit.
          break;
        }
        if (!bitSet.get(bit)) {
          toClear = ArrayUtil.grow(toClear, count + 1);
          toClear[count++] = bit;
        }
      }
      base.intoBitSet(Math.min(upTo, removed.key), bitSet, offset);
      for (int i = 0; i < count; i++) {
        bitSet.clear(toClear[i]);
      }
      baseDoc = keep(base.docID());
    }
    for (; added.key < upTo; added.next()) {
      bitSet.set(added.key - offset);
    }
    doc = Math.min(baseDoc, added.key);
  }
}
