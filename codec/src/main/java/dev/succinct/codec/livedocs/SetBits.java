package dev.succinct.codec.livedocs;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Mode;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.apache.lucene.util.FixedBitSet;

/** The positions of the ones in a bit set, ascending. */
final class SetBits implements PrimitiveIterator.OfInt {
  private final long[] words;
  private int index = -1;
  private long unread;

  SetBits(FixedBitSet bits) {
    this.words = bits.getBits();
  }

  /** The fast mode, since deletes are encoded at every commit and decoded at every opening. */
  static DynamicFid toFid(FixedBitSet bits) {
    return DynamicFid.of(bits.length(), Mode.FAST, new SetBits(bits));
  }

  @Override
  public boolean hasNext() {
    while (unread == 0 && index + 1 < words.length) {
      unread = words[++index];
    }
    return unread != 0;
  }

  @Override
  public int nextInt() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int position = (index << 6) + Long.numberOfTrailingZeros(unread);
    unread &= unread - 1;
    return position;
  }
}
