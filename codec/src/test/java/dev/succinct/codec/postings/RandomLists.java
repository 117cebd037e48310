package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.Layout.BLOCK_SIZE;

import dev.succinct.fid.SeededSets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded lists of every shape, with lengths on both sides of each threshold of the format. */
final class RandomLists {
  private static final int[] THRESHOLDS = {
    2,
    Layout.SMALL_CHUNK,
    BLOCK_SIZE,
    2 * BLOCK_SIZE,
    (Layout.MANY_BLOCKS - 1) * BLOCK_SIZE,
    Layout.MANY_BLOCKS * BLOCK_SIZE,
    Layout.GROUP_SIZE * BLOCK_SIZE
  };

  private RandomLists() {}

  static List<ModelList> of(Random random, int maxDoc) {
    List<ModelList> lists = new ArrayList<>();
    for (int threshold : THRESHOLDS) {
      for (int n = threshold - 1; n <= threshold + 1; n++) {
        lists.add(one(random, Math.min(n, maxDoc), maxDoc));
      }
    }
    for (int i = 0; i < 8; i++) {
      lists.add(
          one(random, 1 + SeededSets.logUniform(random, Math.min(maxDoc - 1, 20_000)), maxDoc));
    }
    return lists;
  }

  static ModelList one(Random random, int n, int maxDoc) {
    return ModelList.random(random, SeededSets.anyShape(random, n, maxDoc));
  }
}
