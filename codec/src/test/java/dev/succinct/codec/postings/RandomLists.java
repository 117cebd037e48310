package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;

import dev.succinct.codec.postings.docs.BlockDirectory;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.SeededSets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded lists of every shape, with lengths on both sides of each threshold of the format. */
final class RandomLists {
  private static final int[] THRESHOLDS = {
    2,
    ListFormat.SMALL_CHUNK,
    BLOCK_SIZE,
    2 * BLOCK_SIZE,
    (BlockDirectory.MANY_BLOCKS - 1) * BLOCK_SIZE,
    BlockDirectory.MANY_BLOCKS * BLOCK_SIZE,
    BLOCK_SIZE + 32,
    32 * BLOCK_SIZE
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
    if (maxDoc <= 50_000) {
      // On both sides of the density of a bitmap, and a bitmap with holes too long to scan.
      for (int n : new int[] {maxDoc / 12, maxDoc / 12 + 1, maxDoc / 3, maxDoc - maxDoc / 10}) {
        lists.add(ModelList.random(random, SeededSets.uniform(random, Math.max(1, n), maxDoc)));
      }
      int[] holed =
          IntStream.range(0, maxDoc)
              .filter(doc -> doc == 0 || (doc * 5L / maxDoc % 2 == 1 && random.nextBoolean()))
              .toArray();
      lists.add(ModelList.random(random, holed));
    }
    return lists;
  }

  static ModelList one(Random random, int n, int maxDoc) {
    return ModelList.random(random, SeededSets.anyShape(random, n, maxDoc));
  }
}
