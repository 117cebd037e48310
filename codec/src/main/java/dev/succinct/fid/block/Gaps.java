package dev.succinct.fid.block;

/** The gaps between ascending keys. */
final class Gaps {
  private Gaps() {}

  /** How many values are missing between key {@code i} and the one before it, or zero. */
  static int before(int[] keys, int i) {
    return i == 0 ? keys[0] : keys[i] - keys[i - 1] - 1;
  }
}
