package dev.succinct.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where a rank in the merged order of several shards cuts each of them, without merging.
 *
 * <p>Each shard's cut is known to lie in {@code [from, to]}. In a round, each shard reports its
 * count and the sort keys at its {@link #probes}, which {@link RankedMatches#at} reads. A probe's
 * place among the other shards' probes bounds its merged rank, and so puts all but a few probes on
 * one side of the cut. The {@link #width} shrinks at least 16-fold a round, for any number of
 * shards. Once it is small, merge what the shards hold from {@link #from} on, and skip {@link
 * #offset} hits.
 *
 * <p>The shards must not change between rounds. An instance serves one thread.
 *
 * @param <K> the sort key of a hit
 */
public final class RankExchange<K> {
  private static final int PROBES = 64;

  /** The hit of {@code rank} in a shard, whose next probe is at {@code next}. */
  private record Probe<K>(K key, int shard, int rank, int next) {}

  private final int rank;
  private final Comparator<? super K> order;
  private final int[] from;
  private final int[] to;

  /** Starts to look for {@code rank}. Of hits with equal keys, the lower shard's come first. */
  public RankExchange(int shards, int rank, Comparator<? super K> order) {
    Arguments.notNegative("shards", shards);
    Arguments.notNegative("rank", rank);
    this.rank = rank;
    this.order = Arguments.notNull("order", order);
    from = new int[shards];
    to = new int[shards];
    Arrays.fill(to, rank);
  }

  /** The ranks, ascending, whose keys a shard with these bounds and count of matches reports. */
  public static int[] probes(int from, int to, int count) {
    Arguments.notNegative("from", from);
    long width = Math.max(0, (long) Math.min(to, count) - from);
    int[] ranks = new int[(int) Math.min(width, PROBES)];
    Arrays.setAll(ranks, i -> from + (int) ((i + 1) * (width + 1) / (ranks.length + 1) - 1));
    return ranks;
  }

  /** Takes in a round: for each shard, its count of matches and the keys at its probes. */
  public void narrow(int[] counts, List<? extends List<? extends K>> keys) {
    List<Probe<K>> probes = merge(counts, keys);
    // Of each shard, at least passed and at most pending hits precede the probe at hand.
    int[] passed = from.clone();
    int[] pending = new int[from.length];
    for (int shard = 0; shard < from.length; shard++) {
      to[shard] = Math.min(to[shard], counts[shard]);
      int[] ranks = probes(from[shard], to[shard], counts[shard]);
      pending[shard] = ranks.length == 0 ? to[shard] : ranks[0];
    }
    long least = sum(passed);
    long most = sum(pending);
    for (Probe<K> probe : probes) {
      int shard = probe.shard;
      least += probe.rank - passed[shard];
      if (most < rank) {
        from[shard] = probe.rank + 1;
      } else if (least >= rank) {
        to[shard] = Math.min(to[shard], probe.rank);
      }
      passed[shard] = probe.rank + 1;
      least++;
      most += probe.next - probe.rank;
    }
    tighten();
  }

  private List<Probe<K>> merge(int[] counts, List<? extends List<? extends K>> keys) {
    if (counts.length != from.length || keys.size() != from.length) {
      throw new IllegalArgumentException("counts and keys must cover " + from.length + " shards");
    }
    List<Probe<K>> probes = new ArrayList<>();
    for (int shard = 0; shard < from.length; shard++) {
      int[] ranks = probes(from[shard], to[shard], counts[shard]);
      if (keys.get(shard).size() != ranks.length || counts[shard] < from[shard]) {
        throw new IllegalArgumentException("the keys of shard " + shard + " do not fit its probes");
      }
      for (int i = 0; i < ranks.length; i++) {
        int next = i + 1 < ranks.length ? ranks[i + 1] : Math.min(to[shard], counts[shard]);
        probes.add(new Probe<>(keys.get(shard).get(i), shard, ranks[i], next));
      }
    }
    // The sort is stable, so ties stay in the order of shard and rank.
    probes.sort(Comparator.comparing(Probe::key, order));
    return probes;
  }

  /** The cuts add up to the rank, so the other shards' bounds limit each one. */
  private void tighten() {
    long spare = Math.max(0, sum(to) - rank);
    long lacking = offset();
    for (int shard = 0; shard < from.length; shard++) {
      int lowest = (int) Math.max(from[shard], to[shard] - spare);
      to[shard] = (int) Math.min(to[shard], from[shard] + lacking);
      from[shard] = lowest;
    }
  }

  /** At least so many of the shard's hits precede the rank. */
  public int from(int shard) {
    return from[shard];
  }

  /** At most so many of the shard's hits precede the rank. */
  public int to(int shard) {
    return to[shard];
  }

  /** The rank among the hits that are left when each shard drops those before {@link #from}. */
  public int offset() {
    return (int) (rank - sum(from));
  }

  /** How many hits are not yet known to lie on one side of the rank. */
  public long width() {
    return sum(to) - sum(from);
  }

  private static long sum(int[] values) {
    return Arrays.stream(values).asLongStream().sum();
  }
}
