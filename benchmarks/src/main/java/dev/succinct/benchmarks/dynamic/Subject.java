package dev.succinct.benchmarks.dynamic;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Mode;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.roaringbitmap.FastRankRoaringBitmap;
import org.roaringbitmap.RoaringBitmap;

/** The structures that are measured. */
enum Subject {
  FAST("FAST"),
  COMPACT("COMPACT"),
  ROARING("Roaring"),
  FAST_RANK("FastRankRoaring");

  final String label;

  Subject(String label) {
    this.label = label;
  }

  /** A set of the ascending keys. */
  MutableSet build(int universe, int... keys) {
    return switch (this) {
      case FAST -> new Ours(DynamicFid.of(universe, Mode.FAST, Arrays.stream(keys).iterator()));
      case COMPACT ->
          new Ours(DynamicFid.of(universe, Mode.COMPACT, Arrays.stream(keys).iterator()));
      case ROARING -> new Roaring(new RoaringBitmap(), keys);
      case FAST_RANK -> new Roaring(new FastRankRoaringBitmap(), keys);
    };
  }

  private record Ours(DynamicFid set) implements MutableSet {
    @Override
    public void insert(int x) {
      check(set.insert(x));
    }

    @Override
    public void delete(int x) {
      check(set.delete(x));
    }

    /** An update that changes nothing is far quicker, and would flatter the figures. */
    private static void check(boolean changed) {
      if (!changed) {
        throw new IllegalStateException("an update did not change the set");
      }
    }

    @Override
    public int rank(int x) {
      return set.rank(x);
    }

    @Override
    public int select(int i) {
      return set.select(i);
    }

    @Override
    public void writeTo(DataOutput out) throws IOException {
      set.writeTo(out);
    }

    @Override
    public Object trimmed() {
      return set;
    }
  }

  private static final class Roaring implements MutableSet {
    private final RoaringBitmap set;

    Roaring(RoaringBitmap empty, int[] keys) {
      set = empty;
      set.add(keys);
      set.runOptimize();
    }

    @Override
    public void insert(int x) {
      set.add(x);
    }

    @Override
    public void delete(int x) {
      set.remove(x);
    }

    /** Roaring's rank counts x itself. */
    @Override
    public int rank(int x) {
      return x == 0 ? 0 : set.rank(x - 1);
    }

    @Override
    public int select(int i) {
      return set.select(i);
    }

    @Override
    public void writeTo(DataOutput out) throws IOException {
      set.serialize(out);
    }

    @Override
    public Object trimmed() {
      set.runOptimize();
      set.trim();
      return set;
    }
  }
}
