package dev.succinct.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RankExchangeTest {
  @Test
  void findsTheCutsThatMergingFinds() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int[][] shards = new int[1 + random.nextInt(9)][];
      for (int i = 0; i < shards.length; i++) {
        // From empty to large, all tied to all distinct, interleaved to disjoint.
        int low = random.nextBoolean() ? 0 : random.nextInt(1 << 16);
        int size = random.nextInt(1 << random.nextInt(15));
        shards[i] = random.ints(size, low, low + (1 << random.nextInt(18))).sorted().toArray();
      }
      int total = Arrays.stream(shards).mapToInt(keys -> keys.length).sum();
      for (int rank : new int[] {0, random.nextInt(total + 1), total, total + 7}) {
        check(shards, rank, "seed " + seed + ", rank " + rank);
      }
    }
  }

  private static void check(int[][] shards, int rank, String name) {
    int[] cuts = cutsByMerging(shards, rank);
    int[] counts = Arrays.stream(shards).mapToInt(keys -> keys.length).toArray();
    RankExchange<Integer> exchange =
        new RankExchange<>(shards.length, rank, Comparator.naturalOrder());
    while (exchange.width() > 0) {
      long before = exchange.width();
      List<List<Integer>> keys = new ArrayList<>();
      for (int i = 0; i < shards.length; i++) {
        int[] shard = shards[i];
        int[] ranks = RankExchange.probes(exchange.from(i), exchange.to(i), shard.length);
        keys.add(Arrays.stream(ranks).mapToObj(r -> shard[r]).toList());
      }
      exchange.narrow(counts, keys);
      assertTrue(exchange.width() <= before / 16, name);
      for (int i = 0; i < shards.length; i++) {
        assertTrue(exchange.from(i) <= cuts[i] && cuts[i] <= exchange.to(i), name);
      }
    }
    assertEquals(rank - Arrays.stream(cuts).sum(), exchange.offset(), name);
  }

  private static int[] cutsByMerging(int[][] shards, int rank) {
    LongStream.Builder hits = LongStream.builder();
    for (int i = 0; i < shards.length; i++) {
      for (int key : shards[i]) {
        hits.add((long) key << 32 | i);
      }
    }
    int[] cuts = new int[shards.length];
    hits.build().sorted().limit(rank).forEach(hit -> cuts[(int) hit]++);
    return cuts;
  }

  @Test
  void theLargestRankDoesNotOverflow() {
    int max = Integer.MAX_VALUE;
    // Shard i holds the keys 3r + i.
    RankExchange<Long> exchange = new RankExchange<>(3, max, Comparator.naturalOrder());
    while (exchange.width() > 0) {
      List<List<Long>> keys = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int shard = i;
        int[] ranks = RankExchange.probes(exchange.from(i), exchange.to(i), max);
        keys.add(Arrays.stream(ranks).mapToObj(r -> 3L * r + shard).toList());
      }
      exchange.narrow(new int[] {max, max, max}, keys);
    }
    assertEquals(
        List.of(max / 3 + 1, max / 3, max / 3),
        List.of(exchange.from(0), exchange.from(1), exchange.from(2)));
  }

  @Test
  void refusesARoundThatDoesNotFit() {
    RankExchange<Integer> exchange = new RankExchange<>(1, 5, Comparator.naturalOrder());
    assertThrows(
        IllegalArgumentException.class, () -> exchange.narrow(new int[] {9}, List.of(List.of(1))));
    assertThrows(IllegalArgumentException.class, () -> exchange.narrow(new int[0], List.of()));
  }
}
