package dev.succinct.codec.keys.symbols;

import dev.succinct.fid.block.Bits;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the symbols for a sample of strings. Each round codes the sample, counts the symbols used
 * and what each would be if joined with the next, and keeps those that cover the most bytes.
 */
public final class SymbolTrainer {
  /** A symbol seen less often in the sample says little about the rest. */
  private static final int MIN_COUNT = 3;

  private final boolean[] alphabet;
  private byte[] sample = new byte[Long.BYTES];
  private int[] ends = new int[1];
  private int strings;
  private int length;

  /** A table, with how often the sample uses each of its codes, and all of them together. */
  @SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
  private record Trial(SymbolTable table, int[] uses, int codes) {}

  /** A trainer whose tables can code each byte that is true in {@code alphabet}. */
  public SymbolTrainer(boolean[] alphabet) {
    this.alphabet = alphabet.clone();
  }

  /** The bytes of the sample so far. */
  public int sampleBytes() {
    return length;
  }

  /** Adds the first {@code count} bytes to the sample, as one string. */
  public void add(byte[] bytes, int count) {
    sample = ArrayUtil.grow(sample, length + count + Long.BYTES);
    System.arraycopy(bytes, 0, sample, length, count);
    length += count;
    ends = ArrayUtil.grow(ends, strings + 1);
    ends[strings++] = length;
  }

  /**
   * The table that codes {@code totalBytes} like the sample in the least space, itself included.
   */
  public SymbolTable train(long totalBytes, int rounds) {
    if (length == 0) {
      return SymbolTable.PLAIN;
    }
    short[] codes = new short[length];
    SymbolMap counts = new SymbolMap(length + (length >>> 1) + 512);
    SymbolTable table = choose(counts, 0);
    for (int round = 0; round < rounds; round++) {
      Trial trial = code(table, codes, counts);
      table = choose(count(trial, counts), 1 << SymbolTable.MAX_CODE_BITS);
    }
    // Halving the table takes a bit off every code. Go on while that is worth the symbols lost.
    double scale = (double) totalBytes / length;
    SymbolTable best = SymbolTable.PLAIN;
    double bestBytes = 0.9 * totalBytes;
    double lastBytes = Double.MAX_VALUE;
    while (true) {
      Trial trial = code(table, codes, null);
      double bytes = scale * trial.codes * table.codeBits() / Byte.SIZE + table.storedBytes();
      if (bytes < bestBytes) {
        best = table;
        bestBytes = bytes;
      }
      SymbolTable half =
          choose(count(trial, new SymbolMap(2 * table.size())), 1 << (table.codeBits() - 1));
      if (bytes > lastBytes || half.codeBits() == table.codeBits()) {
        return best;
      }
      lastBytes = bytes;
      table = half;
    }
  }

  /** Codes the sample, and counts each pair of neighbours, as one symbol, in {@code joined}. */
  private Trial code(SymbolTable table, short[] codes, @Nullable SymbolMap joined) {
    if (joined != null) {
      Arrays.fill(joined.symbols, 0);
      Arrays.fill(joined.values, 0);
    }
    SymbolEncoder encoder = new SymbolEncoder(table);
    long[] symbols = table.symbols();
    int[] uses = new int[table.size()];
    int total = 0;
    for (int string = 0, at = 0; string < strings; at = ends[string++]) {
      int count = encoder.encode(sample, at, ends[string], codes, 0);
      total += count;
      for (int i = 0; i < count; i++) {
        uses[codes[i]]++;
        int first = SymbolTable.length(symbols[codes[i]]);
        if (joined != null && i + 1 < count && first < SymbolTable.MAX_LENGTH) {
          int both = first + SymbolTable.length(symbols[codes[i + 1]]);
          long word = Bits.word(sample, at);
          joined.add(SymbolTable.symbol(word, Math.min(both, SymbolTable.MAX_LENGTH)), 1);
          if (first > 1 && both > first + 1 && first + 1 < SymbolTable.MAX_LENGTH) {
            joined.add(SymbolTable.symbol(word, first + 1), 1);
          }
        }
        at += first;
      }
    }
    return new Trial(table, uses, total);
  }

  /** Adds the uses of the trial's symbols to {@code counts}. */
  private static SymbolMap count(Trial trial, SymbolMap counts) {
    for (int code = 0; code < trial.uses.length; code++) {
      if (trial.uses[code] > 0) {
        counts.add(trial.table.symbols()[code], trial.uses[code]);
      }
    }
    return counts;
  }

  /** The alphabet, and the best of the longer symbols as far as {@code size} allows. */
  private SymbolTable choose(SymbolMap counts, int size) {
    long[] chosen = new long[Math.max(size, alphabet.length)];
    int taken = 0;
    for (int b = 0; b < alphabet.length; b++) {
      if (alphabet[b]) {
        chosen[taken++] = SymbolTable.symbol(b, 1);
      }
    }
    long[] ranked = new long[0];
    int candidates = 0;
    for (int slot = 0; size > taken && slot < counts.symbols.length; slot++) {
      if (counts.values[slot] >= MIN_COUNT && SymbolTable.length(counts.symbols[slot]) > 1) {
        long gain = (long) counts.values[slot] * SymbolTable.length(counts.symbols[slot]);
        ranked = ArrayUtil.grow(ranked, candidates + 1);
        ranked[candidates++] = gain << Integer.SIZE | slot;
      }
    }
    Arrays.sort(ranked, 0, candidates);
    while (taken < size && candidates > 0) {
      chosen[taken++] = counts.symbols[(int) ranked[--candidates]];
    }
    return SymbolTable.of(chosen, taken);
  }
}
