package dev.succinct.fid.block;

/** A coding whose keys can go into a bit set a word at a time. */
public interface WordCoding extends BlockCoding {
  /**
   * Sets bit {@code key + shift} of {@code words} for each key in {@code [from, to)}, where {@code
   * 0 <= from} and {@code to <= universe}.
   */
  void addTo(byte[] in, int offset, int n, int universe, int from, int to, long[] words, int shift);
}
