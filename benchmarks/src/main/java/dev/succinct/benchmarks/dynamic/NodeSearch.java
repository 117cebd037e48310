package dev.succinct.benchmarks.dynamic;

import dev.succinct.fid.DynamicFid;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The candidates for the search within a node of the tree. */
enum NodeSearch {
  /** The one in use. */
  PACKED("packed pairs"),
  MASKED_BINARY("masked binary"),
  BINARY("binary"),
  LINEAR("linear count"),
  FUSION("fusion node");

  /** The tree's own method, which is not public. A constant handle is inlined like a call. */
  private static final MethodHandle FLOOR = findFloor();

  final String label;

  NodeSearch(String label) {
    this.label = label;
  }

  /**
   * A function from x to the index of the last key that is at most x. It takes up to 64 ascending
   * keys, the first of them 0, and an x below {@link Integer#MAX_VALUE}.
   */
  IntUnaryOperator over(int[] keys) {
    return switch (this) {
      case MASKED_BINARY -> x -> maskedBinary(keys, x);
      case BINARY -> x -> binary(keys, x);
      case LINEAR -> x -> linear(keys, x);
      case PACKED -> packed(keys);
      case FUSION -> fusion(keys);
    };
  }

  private static int maskedBinary(int[] keys, int x) {
    int at = 0;
    for (int left = keys.length; left > 1; left -= left >>> 1) {
      at += (left >>> 1) & ~((x - keys[at + (left >>> 1)]) >> 31);
    }
    return at;
  }

  private static int binary(int[] keys, int x) {
    int at = Arrays.binarySearch(keys, x);
    return at < 0 ? ~at - 1 : at;
  }

  /** A sum with no branch, which the JIT may vectorize. */
  private static int linear(int[] keys, int x) {
    int greater = 0;
    for (int key : keys) {
      greater += (x - key) >>> 31;
    }
    return keys.length - 1 - greater;
  }

  /** Two whole keys in a word, each under a guard bit that survives if the key is at most x. */
  private static IntUnaryOperator packed(int[] keys) {
    long[] pairs = new long[(keys.length + 1) / 2];
    for (int i = 0; i < pairs.length; i++) {
      long second = 2 * i + 1 < keys.length ? keys[2 * i + 1] : Integer.MAX_VALUE;
      pairs[i] = second << Integer.SIZE | keys[2 * i];
    }
    return x -> {
      try {
        return (int) FLOOR.invokeExact(pairs, x);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    };
  }

  /** A 64-bit word makes a node of eight keys, so a wider one takes two levels. */
  private static IntUnaryOperator fusion(int[] keys) {
    int step = FusionNode.MAX_KEYS;
    FusionNode[] leaves = new FusionNode[(keys.length + step - 1) / step];
    if (leaves.length == 1) {
      return new FusionNode(keys, 0, keys.length)::floor;
    }
    int[] firsts = new int[leaves.length];
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = new FusionNode(keys, i * step, Math.min(keys.length, (i + 1) * step));
      firsts[i] = keys[i * step];
    }
    FusionNode top = new FusionNode(firsts, 0, firsts.length);
    return x -> {
      int leaf = top.floor(x);
      return leaf * step + leaves[leaf].floor(x);
    };
  }

  private static MethodHandle findFloor() {
    try {
      Class<?> pairs = Class.forName(DynamicFid.class.getPackageName() + ".Pairs");
      MethodType type = MethodType.methodType(int.class, long[].class, int.class);
      return MethodHandles.privateLookupIn(pairs, MethodHandles.lookup())
          .findStatic(pairs, "floor", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the tree's search has moved", e);
    }
  }
}
