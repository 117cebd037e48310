package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.BlockInput;
import dev.succinct.codec.keys.symbols.SymbolTable;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;

/**
 * One block of keys and a place in it. Each key is a prefix of the one before and a coded suffix.
 *
 * <p>A search puts its target where the current key would be. It then compares only the suffixes
 * that start where the target left the key before, and decodes none: a key that is found is already
 * in place, and the next greater one shares its prefix with the target.
 *
 * <p>Damage may throw {@link IndexOutOfBoundsException}, which {@link KeyCursor} translates.
 */
final class KeyBlock {
  final BlockInput input;

  /** The current key, or the target of a search. At least eight spare bytes follow it. */
  final BytesRef key;

  private final Keys keys;
  private final long[] symbols;
  private final int codeBits;
  private final boolean plain;
  private final int maxLength;

  // The block that is loaded.
  private int number = -1;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int size;
  private long head;
  private int headLength;
  private int firstCodes;
  private int minPrefix;
  private int minCodes;
  private int prefixBits;
  private int entryBits;
  private int entriesStart;
  private int codesStart;

  /** The index of the current key. */
  int index;

  /** The bit at which the codes of the key after the current one start. */
  private int nextCodes;

  /** How many bytes the current key shares with the key before it, or with the last target. */
  int shared;

  KeyBlock(Keys keys, BytesRef key) throws IOException {
    this.keys = keys;
    this.key = key;
    input = keys.openBlocks();
    SymbolTable table = keys.symbols();
    symbols = table.symbols();
    codeBits = table.codeBits();
    plain = keys.layout.symbols() == 0;
    maxLength = keys.layout.maxLength();
  }

  /** The number of the block that is loaded. */
  int number() {
    return number;
  }

  boolean hasNext() {
    return index + 1 < size;
  }

  /** Loads a block, and leaves {@link #key} alone. */
  void load(int block) throws IOException {
    if (block == number) {
      return;
    }
    number = -1;
    bytes = input.load(block);
    head = input.head(block);
    int shift = keys.layout.blockShift();
    size = (int) Math.min(1 << shift, keys.size() - ((long) block << shift));
    prefixBits = bytes[0] & 15;
    entryBits = prefixBits + ((bytes[0] >>> 4) & 15);
    entriesStart = Byte.SIZE;
    int first = readNumber();
    headLength = Math.min(first, KeyLayout.HEAD_BYTES);
    firstCodes = first - headLength;
    minPrefix = readNumber();
    minCodes = readNumber();
    codesStart = (entriesStart + (size - 1) * entryBits + 7) & -Byte.SIZE;
    number = block;
  }

  /** Reads a vInt of the block's header, of at most three bytes. */
  private int readNumber() throws CorruptIndexException {
    int value = 0;
    for (int shift = 0; shift < 21; shift += 7) {
      byte b = bytes[entriesStart >>> 3];
      entriesStart += Byte.SIZE;
      value |= (b & 0x7F) << shift;
      if (b >= 0 && value <= maxLength) {
        return value;
      }
    }
    throw input.corrupt("a block of keys has a length above " + maxLength);
  }

  /** Both lengths of the key at {@code i > 0}. */
  private int entry(int i) {
    return Bits.read(bytes, entriesStart + (i - 1) * entryBits, entryBits);
  }

  private int prefix(int entry) {
    return minPrefix + (entry & ((1 << prefixBits) - 1));
  }

  private int codes(int entry) {
    return minCodes + (entry >>> prefixBits);
  }

  private void reserve(int length) {
    if (key.bytes.length < length + Long.BYTES) {
      key.bytes = Arrays.copyOf(key.bytes, Math.max(32, length + (length >>> 1) + Long.BYTES));
    }
  }

  /** Makes the key its first {@code prefix} bytes and the {@code count} codes at {@code bit}. */
  private void decode(int prefix, int bit, int count) throws CorruptIndexException {
    if (prefix > key.length || prefix + count > maxLength) {
      throw input.corrupt("a key has a prefix of " + prefix + " and " + count + " codes");
    }
    if (plain) {
      reserve(prefix + count);
      System.arraycopy(bytes, bit >>> 3, key.bytes, prefix, count);
      key.length = prefix + count;
    } else {
      reserve(prefix + count * SymbolTable.MAX_LENGTH);
      int length = expand(bit, count, key.bytes, prefix);
      if (length > maxLength) {
        throw input.corrupt("a key has " + length + " bytes");
      }
      key.length = length;
    }
    nextCodes = bit + count * codeBits;
  }

  /**
   * Puts the symbols of {@code count} codes at {@code at}, and returns where they end. It takes
   * four codes at a time and gives those beyond the count no length. Most suffixes have at most
   * four, so no branch depends on how many.
   */
  private int expand(int bit, int count, byte[] out, int at) {
    long[] table = symbols;
    int mask = table.length - 1;
    int width = codeBits;
    for (; count > 0; count -= 4, bit += 4 * width) {
      long codes = Bits.window(bytes, bit);
      for (int i = 0; i < 4; i++) {
        long symbol = table[(int) codes & mask];
        Bits.setWord(out, at, symbol);
        at += SymbolTable.length(symbol) & ((i - count) >> 31);
        codes >>>= width;
      }
    }
    return at;
  }

  /**
   * Decodes a key that differs from the present one at {@code prefix}. It must be greater, or
   * damage could lead a caller that seeks and steps by turns around in a circle.
   */
  private void decodeGreater(int prefix, int bit, int count) throws CorruptIndexException {
    int before = prefix < key.length ? key.bytes[prefix] & 0xFF : -1;
    decode(prefix, bit, count);
    if (key.length == prefix || (key.bytes[prefix] & 0xFF) <= before) {
      throw input.corrupt("keys are out of order");
    }
    shared = prefix;
  }

  /** Moves to the block's first key. */
  void first() throws CorruptIndexException {
    int common = keys.common;
    reserve(common + KeyLayout.HEAD_BYTES);
    System.arraycopy(keys.min().bytes, 0, key.bytes, 0, common);
    Bits.setWord(key.bytes, common, Long.reverseBytes(head));
    key.length = common + headLength;
    decode(key.length, codesStart, firstCodes);
    index = 0;
  }

  void next() throws CorruptIndexException {
    int entry = entry(++index);
    decodeGreater(prefix(entry), nextCodes, codes(entry));
  }

  /**
   * Moves forward to a key. It decodes only the keys that leave some of their bytes in that one.
   */
  void forwardTo(int target) throws CorruptIndexException {
    long needed = 0;
    int least = Integer.MAX_VALUE;
    for (int i = target; i > index; i--) {
      int prefix = prefix(entry(i));
      needed |= (long) ((prefix - least) >>> 31) << i;
      least = Math.min(least, prefix);
    }
    int bit = nextCodes;
    for (int i = index + 1; i <= target; i++) {
      int entry = entry(i);
      if ((needed >>> i & 1) != 0) {
        decodeGreater(prefix(entry), bit, codes(entry));
      }
      bit += codes(entry) * codeBits;
    }
    index = target;
    shared = Math.min(least, key.length);
  }

  /**
   * The index of the first later key whose last symbol agrees with the end of a string, or -1. That
   * takes one code of each key.
   *
   * @param end the string's last eight bytes at most, with the very last in the top byte
   * @param endMask ones where {@code end} has bytes
   */
  int findEnding(long end, long endMask) {
    int lastCode = nextCodes - codeBits;
    for (int i = index + 1; i < size; i++) {
      lastCode += codes(entry(i)) * codeBits;
      long symbol = symbols[(int) Bits.window(bytes, lastCode) & (symbols.length - 1)];
      int unused = Long.SIZE - SymbolTable.length(symbol) * Byte.SIZE;
      if (((symbol << unused ^ end) & endMask) >>> unused == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Starts a search. A target longer than every key is cut to one byte more than the longest. */
  void setTarget(BytesRef target) {
    byte[] source = target.bytes;
    int length = Math.min(target.length, maxLength + 1);
    reserve(length);
    System.arraycopy(source, target.offset, key.bytes, 0, length);
    key.length = length;
  }

  /** Starts a search from the current key, for its first {@code keep} bytes and a greater byte. */
  void setTarget(int keep, int label) {
    reserve(keep + 1);
    key.bytes[keep] = (byte) label;
    key.length = keep + 1;
    shared = keep;
  }

  /** The head that a block would have if it started with the target. */
  long targetHead() {
    Bits.setWord(key.bytes, key.length, 0);
    return Long.reverseBytes(Bits.word(key.bytes, keys.common));
  }

  boolean firstIsLongerThan(int length) {
    int rest = 0;
    for (int i = 0; i < firstCodes; i++) {
      rest += SymbolTable.length(symbols[Bits.read(bytes, codesStart + i * codeBits, codeBits)]);
    }
    return keys.common + headLength + rest > length;
  }

  /** Moves to the block's first key without decoding it, and compares it with the target. */
  int compareFirst() {
    index = 0;
    nextCodes = codesStart + firstCodes * codeBits;
    long target = targetHead();
    int targetLength = Math.min(key.length - keys.common, KeyLayout.HEAD_BYTES);
    if (head == target && headLength == targetLength) {
      return compare(keys.common + headLength, codesStart, firstCodes);
    }
    int same = Long.numberOfLeadingZeros(head ^ target) >>> 3;
    shared = keys.common + Math.min(same, Math.min(headLength, targetLength));
    return head == target ? headLength - targetLength : Long.compareUnsigned(head, target);
  }

  /** Compares a coded suffix with the target from {@code at}, and sets {@link #shared}. */
  private int compare(int at, int bit, int count) {
    for (; count > 0; count--, bit += codeBits) {
      long symbol = symbols[(int) Bits.window(bytes, bit) & (symbols.length - 1)];
      long target = Bits.word(key.bytes, at);
      int length = SymbolTable.length(symbol);
      int same = Math.min(Long.numberOfTrailingZeros(symbol ^ target) >>> 3, length);
      if (same >= key.length - at) {
        shared = key.length;
        return count == 1 && at + length == key.length ? 0 : 1;
      }
      if (same < length) {
        shared = at + same;
        return (int) ((symbol >>> (same << 3)) & 0xFF) - (int) ((target >>> (same << 3)) & 0xFF);
      }
      at += length;
    }
    shared = at;
    return at - key.length;
  }

  /**
   * Goes on from a key below the target to the first that is not. Returns 0 if that is the target,
   * a negative number if the block has none, and else a positive one. It decodes a greater key only
   * if asked to.
   */
  int scan(boolean decode) throws CorruptIndexException {
    int bit = nextCodes;
    for (int i = index + 1; i < size; i++) {
      int entry = entry(i);
      int prefix = prefix(entry);
      int count = codes(entry);
      if (prefix < shared) {
        index = i;
        if (decode) {
          decodeGreater(prefix, bit, count);
        }
        return 1;
      }
      if (prefix == shared) {
        int order = compare(prefix, bit, count);
        if (order >= 0) {
          index = i;
          shared = prefix;
          nextCodes = bit + count * codeBits;
          if (order > 0 && decode) {
            decode(prefix, bit, count);
          }
          return order;
        }
      }
      bit += count * codeBits;
    }
    return -1;
  }
}
