package dev.succinct.codec.postings.files;

/** The constants of the format that more than one stream depends on. */
public final class ListFormat {
  /** Impacts, docs and frequencies share each block, under Lucene's terms dictionary. */
  public static final int VERSION_INTERLEAVED = 0;

  /** They are separate streams, under our terms dictionary. */
  public static final int VERSION_STREAMS = 1;

  static final int VERSION_CURRENT = VERSION_STREAMS;

  /** The file that holds the lengths of the others, so that opening notices a truncation. */
  static final String META_CODEC = "SuccinctPostingsMeta";

  static final String META_EXTENSION = "spm";

  /** A list has this many docs in each block but its last. A list of one block is short. */
  public static final int BLOCK_SHIFT = 7;

  public static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;

  /** Positions, offsets and payloads are cut into chunks of this many. */
  public static final int CHUNK_SIZE = 128;

  /** A chunk of at most this many positions is not preceded by its length. */
  public static final int SMALL_CHUNK = 32;

  /** No block or chunk is this long, so a greater length is damage. */
  static final int MAX_RECORD_BYTES = 1 << 17;

  private ListFormat() {}

  /** How many blocks a list has. */
  public static int blocks(int docFreq) {
    return parts(docFreq, BLOCK_SHIFT);
  }

  /** How many parts of {@code 2^shift} it takes to hold {@code count >= 1} things. */
  public static int parts(int count, int shift) {
    return ((count - 1) >>> shift) + 1;
  }
}
