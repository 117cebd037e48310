package dev.succinct.benchmarks.dynamic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One search of one node. As in a descent, each result picks the next node. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class NodeSearchBench {
  /** Too many for a branch predictor to learn. A power of two, as is the next. */
  private static final int PROBES = 1 << 16;

  /** About as many as ten million keys need. */
  private static final int NODES = 64;

  private static final int UNIVERSE = 100_000_000;

  @Param("0")
  int width;

  @Param("")
  String search;

  private final IntUnaryOperator[] nodes = new IntUnaryOperator[NODES];
  private int[] probes;
  private int next;
  private int node;

  @Setup
  public void build() {
    SplittableRandom random = new SplittableRandom(1);
    probes = random.ints(PROBES, 0, UNIVERSE).toArray();
    Arrays.setAll(
        nodes,
        i -> {
          int[] keys = random.ints(0, UNIVERSE).distinct().limit(width).sorted().toArray();
          keys[0] = 0;
          return NodeSearch.valueOf(search).over(keys);
        });
  }

  @Benchmark
  public int floor() {
    node += nodes[node & (NODES - 1)].applyAsInt(probes[next++ & (PROBES - 1)]);
    return node;
  }
}
