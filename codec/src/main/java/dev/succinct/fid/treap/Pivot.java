package dev.succinct.fid.treap;

import static dev.succinct.fid.treap.Weights.LOG_W;
import static dev.succinct.fid.treap.Weights.W;
import static dev.succinct.fid.treap.Weights.lighter;
import static dev.succinct.fid.treap.Weights.rotation;

/**
 * Finds the key that a priority names (paper, section 4.1, steps 1-3). A heavier key outranks a
 * lighter one, and the leftmost wins a tie.
 */
final class Pivot {
  private static final int MASK = W - 1;

  int key;
  int weight;

  /** How many keys of the interval are to its left and lighter. */
  int leftValid;

  /**
   * Becomes the key of [a, b) that outranks exactly j others. The interval has {@code valid > j}
   * keys of weight below t.
   */
  void find(int j, int a, int b, int t, int valid) {
    // The terms of Weights.count for both ends, which hold for every weight tried.
    int rotationA = rotation(a >>> LOG_W);
    int rotationB = rotation(b >>> LOG_W);
    int lapsA = (a >>> LOG_W) + (((a & MASK) + rotationA) >>> LOG_W);
    int lapsB = (b >>> LOG_W) + (((b & MASK) + rotationB) >>> LOG_W);
    int endA = (a + rotationA) & MASK;
    int endB = (b + rotationB) & MASK;

    // The number of keys lighter than g is nearly linear in g. So each try moves by that slope, in
    // fixed point, and bisects if that leaves [low, high], where the weight must be.
    long slope = ((long) t << Integer.SIZE) / valid;
    int low = 0;
    int high = t - 1;
    int g = (int) ((j * slope + slope / 2) >> Integer.SIZE);
    while (true) {
      int beforeA = lapsA * g + lighter(endA, g) - lighter(rotationA, g);
      int beforeB = lapsB * g + lighter(endB, g) - lighter(rotationB, g);
      int tiesToTheRight = j - (beforeB - beforeA);
      int place = Weights.place(g);
      int first = subchunkFrom(a, place - rotationA);
      int subchunk = subchunkFrom(b, place - rotationB) - 1 - tiesToTheRight;
      if ((tiesToTheRight | (subchunk - first)) >= 0) {
        int rotation = rotation(subchunk);
        int laps = subchunk + ((place - rotation) >>> 31);
        key = (subchunk << LOG_W) + ((place - rotation) & MASK);
        weight = g;
        leftValid = laps * g + lighter(place, g) - lighter(rotation, g) - beforeA;
        return;
      }
      int tooHeavy = tiesToTheRight >> 31;
      low += (g + 1 - low) & ~tooHeavy;
      high += (g - 1 - high) & tooHeavy;
      g += (int) ((tiesToTheRight * slope + slope / 2) >> Integer.SIZE);
      g = g < low || g > high ? (low + high) >>> 1 : g;
    }
  }

  /** The first subchunk whose key of some weight is at least x, given its offset in that of x. */
  private static int subchunkFrom(int x, int offset) {
    return (x >>> LOG_W) + (((offset & MASK) - (x & MASK)) >>> 31);
  }
}
