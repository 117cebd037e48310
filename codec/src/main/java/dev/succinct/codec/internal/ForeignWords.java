package dev.succinct.codec.internal;

import dev.succinct.fid.Fid;
import java.nio.LongBuffer;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;

/** A bitmap that lives in another class loader, reached through JDK types. */
record ForeignWords(Fid set, IntToLongFunction words, ObjIntConsumer<LongBuffer> copier)
    implements Fid, DocWords {
  @Override
  public int universe() {
    return set.universe();
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public boolean contains(int x) {
    return (word(Objects.checkIndex(x, universe()) >>> 6) & (1L << x)) != 0;
  }

  @Override
  public int rank(int x) {
    return set.rank(x);
  }

  @Override
  public int select(int i) {
    return set.select(i);
  }

  @Override
  public void addTo(long[] out) {
    set.addTo(out);
  }

  @Override
  public long word(int index) {
    return words.applyAsLong(index);
  }

  @Override
  public void copyWords(int first, long[] into, int count) {
    copier.accept(LongBuffer.wrap(into, 0, count), first);
  }
}
