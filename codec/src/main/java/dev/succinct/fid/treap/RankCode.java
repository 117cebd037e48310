package dev.succinct.fid.treap;

/**
 * The entropy code of a pivot's rank r, the number of keys to its left (paper, section 4.1). Given
 * the pivot, C(V_L,r) C(V_R,n-1-r) sets have that rank: a hypergeometric distribution. The ranks
 * divide the pivot's interval in that proportion, the likeliest first: mode, mode+1, mode-1, ...
 */
final class RankCode {
  /** Widens each interval to cover the children's spills, which round up. */
  private static final double WIDENING = 0x1p-20;

  /** What {@link #search} returns if no rank owns the offset. */
  static final int NONE = -1;

  /** Where the interval starts within the pivot's, in the same units. */
  long start;

  long width;

  /** Sets the interval of a rank, where the pivot has {@code others} keys below it. */
  void set(int rank, int others, int leftValid, int rightValid, int exponent) {
    int distance = rank - mode(others, leftValid, rightValid);
    int turn = distance > 0 ? 2 * distance - 1 : -2 * distance;
    walk(turn, Long.MAX_VALUE, others, leftValid, rightValid, exponent);
  }

  /** Finds the rank whose interval holds the offset, or {@link #NONE}, and sets that interval. */
  int search(long offset, int others, int leftValid, int rightValid, int exponent) {
    int turn = walk(2 * others, offset, others, leftValid, rightValid, exponent);
    int distance = (turn & 1) == 1 ? (turn + 1) / 2 : -turn / 2;
    int rank = mode(others, leftValid, rightValid) + distance;
    boolean possible =
        rank >= Math.max(0, others - rightValid) && rank <= Math.min(others, leftValid);
    return possible && offset - start < width ? rank : NONE;
  }

  private static int mode(int others, int leftValid, int rightValid) {
    return (int) ((others + 1) * (leftValid + 1L) / (leftValid + 2L + rightValid));
  }

  /**
   * Lays out the intervals in turn until one holds the offset or the last turn has come, and
   * returns that turn. Encoder and decoder share this loop, so they round alike.
   */
  private int walk(
      int lastTurn, long offset, int others, int leftValid, int rightValid, int exponent) {
    int mode = mode(others, leftValid, rightValid);
    double log2Sets =
        Sizes.log2Binomial(leftValid, mode) + Sizes.log2Binomial(rightValid, others - mode);
    double up = Floats.exp2(log2Sets + (others * Sizes.EPSILON + WIDENING - exponent));
    double down = up;
    // Units above 1 round up. An impossible rank gets the same one unit, which saves a branch.
    int roundUp = exponent > 0 ? 1 : 0;

    // Keys and valid non-keys on each side, at the mode. A step moves one key across the pivot.
    double left = mode;
    double right = others - mode;
    double leftFree = leftValid - left;
    double rightFree = rightValid - right;

    long from = 0;
    long to = (long) up + roundUp;
    int turn = 0;
    for (double moved = 0; to <= offset && turn < lastTurn; moved++) {
      if (up < 1 && down < 1) {
        // Every later interval is as wide as roundUp, so jump.
        long skipped = Math.min(lastTurn - turn - 1, offset - to);
        from = to + skipped * roundUp;
        to = from + roundUp;
        turn += (int) skipped + 1;
        break;
      }
      up *= (leftFree - moved) * (right - moved) / ((left + moved + 1) * (rightFree + moved + 1));
      from = to;
      to += (long) up + roundUp;
      if (++turn == lastTurn || to > offset) {
        break;
      }
      down *= (rightFree - moved) * (left - moved) / ((right + moved + 1) * (leftFree + moved + 1));
      from = to;
      to += (long) down + roundUp;
      turn++;
    }
    start = from;
    width = to - from;
    return turn;
  }
}
