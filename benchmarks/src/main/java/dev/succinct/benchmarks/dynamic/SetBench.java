package dev.succinct.benchmarks.dynamic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Operations at random places of a uniform set. Every update changes it, and its size holds. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SetBench {
  /** Enough updates to hide the cost of reading the clock around them. */
  private static final int BATCH = 1024;

  /** A set that holds a sliding window of a shuffled ring of keys. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class Window {
    @Param("0")
    int universe;

    @Param("0")
    int size;

    @Param("")
    String subject;

    private final SplittableRandom random = new SplittableRandom(1);
    private MutableSet set;
    private int[] ring;
    private int oldest;
    private int next;

    @Setup
    public void build() {
      ring = new Shape(universe, size).shuffled((int) Math.min(universe, 2L * size));
      int[] keys = Arrays.copyOf(ring, size);
      Arrays.parallelSort(keys);
      set = Subject.valueOf(subject).build(universe, keys);
      next = size;
    }

    void insert() {
      set.insert(ring[next]);
      next = next + 1 == ring.length ? 0 : next + 1;
    }

    void delete() {
      set.delete(ring[oldest]);
      oldest = oldest + 1 == ring.length ? 0 : oldest + 1;
    }

    int rank() {
      return set.rank(below(universe));
    }

    int select() {
      return set.select(below(size));
    }

    /** By a multiplication: a division would be a visible part of the quickest operations. */
    private int below(int bound) {
      return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
    }
  }

  /** Takes out, off the clock, as many keys as {@link #insert} will add. */
  @State(Scope.Thread)
  public static class Shrunk extends Window {
    @Setup(Level.Invocation)
    public void shrink() {
      for (int i = 0; i < BATCH; i++) {
        delete();
      }
    }
  }

  /** Adds, off the clock, as many keys as {@link #delete} will take out. */
  @State(Scope.Thread)
  public static class Grown extends Window {
    @Setup(Level.Invocation)
    public void grow() {
      for (int i = 0; i < BATCH; i++) {
        insert();
      }
    }
  }

  /** One query in two follows an update, as in a random order: FastRankRoaring then recounts. */
  @Benchmark
  @OperationsPerInvocation(4)
  public int mix(Window window) {
    window.insert();
    window.delete();
    return window.rank() + window.select();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void insert(Shrunk window) {
    for (int i = 0; i < BATCH; i++) {
      window.insert();
    }
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void delete(Grown window) {
    for (int i = 0; i < BATCH; i++) {
      window.delete();
    }
  }

  @Benchmark
  public int rank(Window window) {
    return window.rank();
  }

  @Benchmark
  public int select(Window window) {
    return window.select();
  }
}
