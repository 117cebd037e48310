package dev.succinct.fid.block;

/**
 * Inserts or deletes one key of a block in place, by moving bits and without decoding the block.
 * The bytes must be sound, and the block must keep at least one key. Implementations are stateless.
 */
public interface BlockEditor {
  /** The key is there already, or was not there to delete. */
  int UNCHANGED = -2;

  /** The set changes, but so does a parameter of the coding: encode the block anew. */
  int DECLINED = -1;

  /**
   * Edits the block of n keys at {@code offset}, which may grow to {@code room} bytes.
   *
   * @return its new length in bytes, {@link #UNCHANGED} or {@link #DECLINED}. The block is edited
   *     only if the result is a length of at most {@code room}.
   */
  int edit(byte[] bytes, int offset, int room, int n, int universe, int x, boolean insert);

  /** The editor of a coding. Rice has none, and the treap's writes to other bytes. */
  static BlockEditor of(Coding coding) {
    return switch (coding) {
      case BITMAP -> BitmapEditor.INSTANCE;
      case ELIAS_FANO -> EliasFanoEditor.INSTANCE;
      case RUNS -> RunEditor.INSTANCE;
      case EXP_GOLOMB -> ExpGolombEditor.INSTANCE;
      default -> throw new IllegalArgumentException(coding + " is not edited in place");
    };
  }
}
