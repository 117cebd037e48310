package dev.succinct.fid.block;

/** Appends bits to a byte array, in the order of {@link Bits}. It touches no byte past its end. */
public final class BitWriter {
  private final byte[] out;
  private final int start;
  private int at;
  private long pending;
  private int pendingBits;

  /** Starts writing at byte {@code offset}. */
  public BitWriter(byte[] out, int offset) {
    this.out = out;
    this.start = offset;
    this.at = offset;
  }

  /** Appends the low {@code width <= 32} bits of {@code value}. */
  public void write(long value, int width) {
    long bits = value & Bits.mask(width);
    pending |= bits << pendingBits;
    pendingBits += width;
    if (pendingBits >= Long.SIZE) {
      flushWord();
      pending = bits >>> (width - pendingBits);
    }
  }

  /** Appends {@code count} zeros. */
  public void writeZeros(int count) {
    pendingBits += count;
    while (pendingBits >= Long.SIZE) {
      flushWord();
      pending = 0;
    }
  }

  /** Appends {@code value} zeros and a one. */
  public void writeUnary(int value) {
    if (value >= Integer.SIZE) {
      writeZeros(value);
      value = 0;
    }
    write(1L << value, value + 1);
  }

  private void flushWord() {
    Bits.setWord(out, at, pending);
    at += Long.BYTES;
    pendingBits -= Long.SIZE;
  }

  /** Pads the last byte with zeros, returns how many bytes were written, and starts over. */
  public int finish() {
    for (; pendingBits > 0; pendingBits -= Byte.SIZE) {
      out[at++] = (byte) pending;
      pending >>>= Byte.SIZE;
    }
    int length = at - start;
    at = start;
    pendingBits = 0;
    return length;
  }
}
