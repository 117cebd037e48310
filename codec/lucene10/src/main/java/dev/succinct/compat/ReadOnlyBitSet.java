package dev.succinct.compat;

/** A {@code BitSet} that refuses every change. */
public abstract class ReadOnlyBitSet extends UnchangingBitSet {
  /** For subclasses. */
  protected ReadOnlyBitSet() {}

  @Override
  public final int nextClearBit(int start, int upperBound) {
    return firstClearBit(start, upperBound);
  }
}
