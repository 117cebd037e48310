package dev.succinct.codec.internal;

import dev.succinct.fid.Fid;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** A set that lives in another class loader, reached through JDK types. */
record ForeignFid(
    int universe, int size, IntUnaryOperator ranks, IntUnaryOperator keys, Consumer<long[]> adder)
    implements Fid {
  @Override
  public boolean contains(int x) {
    return successor(Objects.checkIndex(x, universe)) == x;
  }

  @Override
  public int rank(int x) {
    return ranks.applyAsInt(x);
  }

  @Override
  public int select(int i) {
    return keys.applyAsInt(i);
  }

  @Override
  public void addTo(long[] words) {
    adder.accept(words);
  }
}
