package dev.succinct.fid.block;

/**
 * One way to store {@code n >= 1} distinct keys of {@code [0, universe)} in bytes. A block stores
 * neither {@code n} nor {@code universe}: its owner knows both. Implementations are stateless.
 *
 * <p>Readers load whole words, so the array must go on for {@link Bits#PADDING} bytes after a
 * block, with any content. On damaged bytes a reader ends quickly: it returns wrong keys, or throws
 * {@link IndexOutOfBoundsException} or {@link dev.succinct.fid.CorruptFidException}.
 */
public interface BlockCoding {
  /** What {@link #encode} returns when this coding cannot store these keys. */
  int FAILED = -1;

  /**
   * How many bits {@link #encode} would write for the ascending {@code keys[0, n)}; {@link
   * Integer#MAX_VALUE} if they are beyond this coding.
   */
  long bits(int[] keys, int n, int universe);

  /** Writes a block at {@code offset}, and returns its length in bytes or {@link #FAILED}. */
  int encode(int[] keys, int n, int universe, byte[] out, int offset);

  /** The length in bytes of the block at {@code offset}. */
  int length(byte[] in, int offset, int n, int universe);

  /** Writes each key plus {@code base} to {@code out[0, n)}. It may overwrite the rest too. */
  void decode(byte[] in, int offset, int n, int universe, int base, int[] out);

  /** The key of rank {@code i}, for {@code 0 <= i < n}. */
  int select(byte[] in, int offset, int n, int universe, int i);

  /**
   * Finds the least key {@code >= x}, for {@code 0 <= x < universe}, and returns its rank and its
   * value as a {@link #hit}. If there is no such key the hit is {@code (n, universe)}.
   */
  long seek(byte[] in, int offset, int n, int universe, int x);

  /** Packs a rank and a key in one word, so that a search allocates nothing. */
  static long hit(int rank, int key) {
    return (long) rank << 32 | Integer.toUnsignedLong(key);
  }

  /** The rank of a {@link #hit}. */
  static int rankOf(long hit) {
    return (int) (hit >>> 32);
  }

  /** The key of a {@link #hit}. */
  static int keyOf(long hit) {
    return (int) hit;
  }
}
