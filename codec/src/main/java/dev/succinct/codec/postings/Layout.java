package dev.succinct.codec.postings;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;

/** The constants of the format, and the sizes that writer and reader both derive from them. */
final class Layout {
  static final int VERSION_START = 0;
  static final int VERSION_CURRENT = VERSION_START;

  /** The header that we add to the terms dictionary. */
  static final String TERMS_CODEC = "SuccinctPostingsTerms";

  /** The file that holds the lengths of the others, so that opening notices a truncation. */
  static final String META_CODEC = "SuccinctPostingsMeta";

  static final String META_EXTENSION = "spm";

  /** A list has this many docs in each block but its last. */
  static final int BLOCK_SHIFT = 7;

  static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;

  /** This many blocks share their second level of impacts. */
  static final int GROUP_SIZE = 32;

  /** A list of fewer blocks has only one level of impacts, and no hints in its directory. */
  static final int MANY_BLOCKS = 8;

  /** The positions of one block of docs are cut into chunks of this many. */
  static final int CHUNK_SIZE = 128;

  /** A chunk of at most this many positions is not preceded by its length. */
  static final int SMALL_CHUNK = 32;

  /** No block or chunk is this long, so a greater length is damage. */
  static final int MAX_RECORD_BYTES = 1 << 17;

  private Layout() {}

  static int blocks(int docFreq) {
    return ((docFreq - 1) >>> BLOCK_SHIFT) + 1;
  }

  /** The most bytes that {@code n} coded docs may take: a little over the worst case of Rice. */
  static int maxDocBytes(int n, int universe) {
    return Bits.bytes((long) n * (Bits.log2(universe / n) + 4));
  }

  /** A stored number with a coding's id under it. */
  static long withCoding(long value, Coding coding) {
    return value << Coding.ID_BITS | coding.id();
  }

  static int codingId(long stored) {
    return (int) (stored & Bits.mask(Coding.ID_BITS));
  }

  /** The last block of the group of {@code block}, which holds the group's impacts. */
  static int groupEnd(int block, int blocks) {
    return Math.min(block | (GROUP_SIZE - 1), blocks - 1);
  }

  /** The directory has a hint for each {@code 2^shift} docs: at most about one for each block. */
  static int hintShift(int blocks, int maxDoc) {
    return Bits.width(maxDoc / blocks);
  }

  /** How many hints a directory has, the one that ends the last range included. */
  static int hints(int blocks, int maxDoc) {
    return blocks < MANY_BLOCKS ? 0 : ((maxDoc - 1) >>> hintShift(blocks, maxDoc)) + 2;
  }
}
