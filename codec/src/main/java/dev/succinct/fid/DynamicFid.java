package dev.succinct.fid;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** A set that changes, as an uncompressed sorted array that is copied on each write. */
public final class DynamicFid implements Fid {
  private final int universe;
  private final Mode mode;
  private int[] keys = new int[0];

  public DynamicFid(int universe, Mode mode) {
    this.universe = universe;
    this.mode = mode;
  }

  public static DynamicFid of(int universe, Mode mode, PrimitiveIterator.OfInt sortedKeys) {
    IntStream.Builder all = IntStream.builder();
    sortedKeys.forEachRemaining(all);
    DynamicFid set = new DynamicFid(universe, mode);
    set.keys = all.build().toArray();
    return set;
  }

  public static DynamicFid readFrom(DataInput in) throws IOException {
    DynamicFid set = new DynamicFid(in.readInt(), Mode.FAST);
    for (int i = in.readInt(); i > 0; i--) {
      set.insert(in.readInt());
    }
    return set;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(universe);
    out.writeInt(keys.length);
    for (int key : keys) {
      out.writeInt(key);
    }
  }

  public boolean insert(int x) {
    if (contains(x)) {
      return false;
    }
    int at = rank(x);
    keys = Arrays.copyOf(keys, keys.length + 1);
    System.arraycopy(keys, at, keys, at + 1, keys.length - at - 1);
    keys[at] = x;
    return true;
  }

  public boolean delete(int x) {
    if (!contains(x)) {
      return false;
    }
    keys = Arrays.stream(keys).filter(key -> key != x).toArray();
    return true;
  }

  public Fid snapshot() {
    return fork();
  }

  public DynamicFid fork() {
    DynamicFid copy = new DynamicFid(universe, mode);
    copy.keys = keys;
    return copy;
  }

  public long ramBytesUsed() {
    return 40 + 4L * keys.length;
  }

  @Override
  public int universe() {
    return universe;
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public boolean contains(int x) {
    return Arrays.binarySearch(keys, Objects.checkIndex(x, universe)) >= 0;
  }

  @Override
  public int rank(int x) {
    Objects.checkIndex(x, universe + 1L);
    int at = Arrays.binarySearch(keys, x);
    return at < 0 ? ~at : at;
  }

  @Override
  public int select(int i) {
    return keys[i];
  }
}
