package dev.succinct.codec.keys.symbols;

import dev.succinct.fid.block.Bits;

/** A hash table from symbols to ints, of a fixed capacity. No symbol is 0, which marks a gap. */
final class SymbolMap {
  final long[] symbols;
  final int[] values;
  private final int shift;

  /** A table for fewer than {@code capacity} symbols. */
  SymbolMap(int capacity) {
    int bits = Bits.width(Math.max(1, capacity - 1));
    symbols = new long[1 << bits];
    values = new int[1 << bits];
    shift = Long.SIZE - bits;
  }

  static long hash(long symbol) {
    return symbol * 0x9E3779B97F4A7C15L;
  }

  /** The slot that holds the symbol, or else the gap where it belongs. */
  int slot(long symbol) {
    int slot = (int) (hash(symbol) >>> shift);
    while (symbols[slot] != symbol && symbols[slot] != 0) {
      slot = (slot + 1) & (symbols.length - 1);
    }
    return slot;
  }

  /** Adds to the value of a symbol, which starts at 0. */
  void add(long symbol, int amount) {
    int slot = slot(symbol);
    symbols[slot] = symbol;
    values[slot] += amount;
  }
}
