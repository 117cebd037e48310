package dev.succinct.fid.block;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.Mode;
import dev.succinct.fid.treap.TreapCoding;

/** The block codings, with the ids under which they are stored, and the choice among them. */
public enum Coding {
  RUNS(0, new RunCoding()),
  BITMAP(1, new BitmapCoding()),
  ELIAS_FANO(2, new EliasFanoCoding()),
  RICE(3, new RiceCoding()),
  EXP_GOLOMB(4, new ExpGolombCoding()),
  TREAP(5, new TreapCoding()),
  PACKED(6, new PackedCoding());

  /** The bits that store an id. */
  public static final int ID_BITS = 3;

  private static final Coding[] BY_ID = values();

  private final int id;

  @SuppressWarnings("ImmutableEnumChecker") // codings are stateless
  private final BlockCoding blocks;

  Coding(int id, BlockCoding blocks) {
    this.id = id;
    this.blocks = blocks;
  }

  /** The number that stands for this coding in stored bytes. */
  public int id() {
    return id;
  }

  /** The coding itself. */
  public BlockCoding blocks() {
    return blocks;
  }

  /** The coding with that stored id. */
  public static Coding byId(int id) {
    if (id < 0 || id >= BY_ID.length) {
      throw new CorruptFidException("unknown block coding " + id);
    }
    return BY_ID[id];
  }

  /** Whether runs are long enough for {@link #RUNS} to be worth sizing. */
  public static boolean hasRuns(int[] keys, int n) {
    return RunCoding.runs(keys, n) * 2 <= n;
  }

  /**
   * The smallest coding that the mode allows for the ascending {@code keys[0, n)}. Of those, only
   * {@link #TREAP} can fail to encode them, and {@link Mode#FAST} never picks it.
   */
  public static Coding smallest(Mode mode, int[] keys, int n, int universe) {
    Coding best = BITMAP;
    long bestBits = universe;
    for (Coding coding : BY_ID) {
      if (coding == RUNS && mode == Mode.FAST && !hasRuns(keys, n)) {
        continue;
      }
      if (coding == TREAP && mode == Mode.FAST) {
        continue;
      }
      long bits = coding.blocks.bits(keys, n, universe);
      // The treap is the slowest, so it has to save a whole byte.
      if (coding == TREAP ? Bits.bytes(bits) < Bits.bytes(bestBits) : bits < bestBits) {
        best = coding;
        bestBits = bits;
      }
    }
    return best;
  }
}
