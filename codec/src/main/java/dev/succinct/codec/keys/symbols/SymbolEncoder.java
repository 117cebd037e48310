package dev.succinct.codec.keys.symbols;

import dev.succinct.fid.block.Bits;

/** Turns bytes into codes, taking the longest symbol that matches at each step. */
public final class SymbolEncoder {
  private static final int FILTER_BITS = 15;

  private final SymbolMap codes;
  private final short[] codeOfByte = new short[1 << Byte.SIZE];

  /** By a hash of three bytes, a bit for each length of the symbols that start with them. */
  private final byte[] lengths = new byte[1 << FILTER_BITS];

  /** An encoder of strings whose every byte is a symbol of the table. */
  public SymbolEncoder(SymbolTable table) {
    codes = new SymbolMap(4 * table.size());
    for (int code = 0; code < table.size(); code++) {
      long symbol = table.symbols()[code];
      int length = SymbolTable.length(symbol);
      if (length == 1) {
        codeOfByte[(int) symbol & 0xFF] = (short) code;
      } else {
        codes.add(symbol, code);
        lengths[filterSlot(symbol)] |= (byte) (1 << length);
      }
    }
  }

  private static int filterSlot(long bytes) {
    return (int) (SymbolMap.hash(bytes & 0xFFFFFF) >>> (Long.SIZE - FILTER_BITS));
  }

  /**
   * Puts the codes of a range of bytes into {@code out} from {@code at}, and returns where they
   * end. Eight readable bytes must follow the range.
   */
  public int encode(byte[] bytes, int from, int to, short[] out, int at) {
    while (from < to) {
      long word = Bits.word(bytes, from);
      int fitting = (2 << Math.min(to - from, SymbolTable.MAX_LENGTH)) - 1;
      int candidates = (lengths[filterSlot(word)] | 1 << 2) & fitting;
      int code = codeOfByte[(int) word & 0xFF];
      int taken = 1;
      while (candidates != 0) {
        int length = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(candidates);
        int slot = codes.slot(SymbolTable.symbol(word, length));
        if (codes.symbols[slot] != 0) {
          code = codes.values[slot];
          taken = length;
          break;
        }
        candidates ^= 1 << length;
      }
      out[at++] = (short) code;
      from += taken;
    }
    return at;
  }
}
