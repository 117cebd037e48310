package dev.succinct.fid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.treap.TreapWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DynamicFidTest {
  private final Random random = SeededSets.random();

  /** Tiny blocks and branches make deep trees, so that every split and merge happens often. */
  @ParameterizedTest
  @EnumSource
  void deepTreesMatchTheModel(Mode mode) {
    for (int round = 0; round < SeededSets.rounds(6); round++) {
      int b = 2 + round % 3 * 3;
      Layout layout =
          round % 2 == 0
              ? new Layout(mode, b, 4 * b, 8 * b, 24 * b, 4 + round % 4)
              : new Layout(mode, b, 2 * b + 1, 8 * b, 20 * b, 4 + round % 4);
      growAndShrink(layout, 1 + SeededSets.logUniform(random, Integer.MAX_VALUE - 1), 3000);
    }
  }

  @ParameterizedTest
  @EnumSource
  void realLayoutsMatchTheModel(Mode mode) {
    for (int universe : new int[] {1, 2, 70, 20_000, 1_000_000, Integer.MAX_VALUE}) {
      growAndShrink(Layout.of(mode), universe, (int) Math.min(20L * universe, 24_000));
    }
  }

  @Test
  void aFailingTreapLosesNothing() {
    Set<Coding> written = EnumSet.noneOf(Coding.class);
    Layout failing =
        new Layout(Mode.COMPACT, 16, 64, 128, 384, 8) {
          @Override
          int write(Coding coding, int[] keys, int universe, byte[] page) {
            written.add(coding);
            int length = super.write(coding, keys, universe, page);
            return coding == Coding.TREAP && random.nextBoolean() ? BlockCoding.FAILED : length;
          }

          @Override
          int updateTreap(
              byte[] page, int offset, int n, int universe, int x, boolean insert, byte[] out) {
            int length = super.updateTreap(page, offset, n, universe, x, insert, out);
            return random.nextInt(4) == 0 ? TreapWriter.FAILED : length;
          }
        };
    growAndShrink(failing, 1_000_000, 5000);
    assertTrue(written.containsAll(Set.of(Coding.TREAP, Coding.ELIAS_FANO)));
  }

  /** Mostly inserts, then mostly deletes, then deletes all, with snapshots and forks on the way. */
  private void growAndShrink(Layout layout, int universe, int steps) {
    DynamicFid set = new DynamicFid(layout, universe, null, 0);
    TreeSet<Integer> model = new TreeSet<>();
    List<Runnable> later = new ArrayList<>();
    int x = 0;
    int stride = 0;
    for (int step = 0; step < 2 * steps || !model.isEmpty(); step++) {
      if (random.nextInt(100) == 0) {
        stride = random.nextInt(3) == 0 ? 0 : random.nextBoolean() ? 1 : -1 - random.nextInt(9);
        x = random.nextBoolean() ? random.nextInt(universe) : 0;
      }
      x = stride == 0 ? random.nextInt(universe) : Math.floorMod(x + stride, universe);
      if (step < 2 * steps && random.nextInt(10) < (step < steps ? 9 : 3)) {
        assertEquals(model.add(x), set.insert(x));
      } else {
        Integer key = model.ceiling(x);
        x = model.isEmpty() || random.nextInt(8) == 0 ? x : key == null ? model.first() : key;
        assertEquals(model.remove(x), set.delete(x));
      }
      if (random.nextInt(1 + steps / 3) == 0) {
        int[] keys = model.stream().mapToInt(Integer::intValue).toArray();
        checkShape(layout, set.root(), true);
        Fid old = set.snapshot();
        if (random.nextBoolean()) {
          DynamicFid fork = set.fork();
          boolean keepFork = random.nextBoolean();
          old = keepFork ? set : fork;
          set = keepFork ? fork : set;
        }
        Fid frozen = old;
        later.add(() -> FidOracle.check(keys, universe, frozen));
      }
    }
    FidOracle.check(new int[0], universe, set);
    later.forEach(Runnable::run);
  }

  @ParameterizedTest
  @EnumSource
  void bulkBuildsAreSoundAndCanBeUpdated(Mode mode) {
    Layout layout = new Layout(mode, 2, 8, 16, 48, 4);
    for (int n = 0; n < 400; n += 1 + n / 64 * 3) {
      int universe = n + 1 + SeededSets.logUniform(random, Integer.MAX_VALUE - n - 1);
      int[] keys = SeededSets.anyShape(random, n, universe);
      TreeBuilder builder = new TreeBuilder(layout, universe);
      Arrays.stream(keys).forEach(builder::add);
      DynamicFid set = builder.build();
      checkShape(layout, set.root(), true);
      DynamicFid fork = set.fork();
      for (int i = n / 2; i < n; i++) {
        assertTrue(fork.delete(keys[i]));
      }
      checkShape(layout, fork.root(), true);
      FidOracle.check(Arrays.copyOf(keys, n / 2), universe, fork);
      FidOracle.check(keys, universe, set);
    }
  }

  /** Each block takes a coding of its own, and the largest ones fit a page's directory. */
  @ParameterizedTest
  @EnumSource
  void extremeDensities(Mode mode) {
    int most = Integer.MAX_VALUE;
    for (int[] keys :
        List.of(
            SeededSets.uniform(random, 12_200, most),
            SeededSets.anyShape(random, 40_000, most),
            IntStream.range(most - 50_000, most).toArray())) {
      DynamicFid set = DynamicFid.of(most, mode, Arrays.stream(keys).iterator());
      checkShape(Layout.of(mode), set.root(), true);
      FidOracle.check(keys, most, set);
    }
  }

  @ParameterizedTest
  @EnumSource
  void badArgumentsAreRefusedAndChangeNothing(Mode mode) {
    assertThrows(IllegalArgumentException.class, () -> new DynamicFid(-1, mode));
    assertThrows(IllegalArgumentException.class, () -> of(-1, mode));
    assertThrows(IllegalArgumentException.class, () -> of(9, mode, 3, 3));
    assertThrows(IllegalArgumentException.class, () -> of(9, mode, 4, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> of(9, mode, 9));
    for (int universe : new int[] {0, 10, Integer.MAX_VALUE}) {
      int[] keys = universe == 0 ? new int[0] : new int[] {0, universe - 1};
      DynamicFid set = of(universe, mode, keys);
      for (int x : new int[] {-1, Integer.MIN_VALUE, universe}) {
        assertThrows(IndexOutOfBoundsException.class, () -> set.insert(x));
        assertThrows(IndexOutOfBoundsException.class, () -> set.delete(x));
      }
      FidOracle.check(keys, universe, set);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUpdateCopiesOnePageOnce(Mode mode) {
    DynamicFid set = of(1 << 20, mode, IntStream.range(0, 100_000).map(i -> i * 7).toArray());
    Branch shared = (Branch) ((TreeFid) set.snapshot()).root();
    assertFalse(set.insert(0));
    assertSame(shared, set.root());
    assertTrue(set.insert(1));
    Branch copy = (Branch) set.root();
    assertNotSame(shared.children[0], copy.children[0]);
    for (int i = 1; i < copy.children.length; i++) {
      assertSame(shared.children[i], copy.children[i]);
    }
    Object page = copy.children[0];
    assertTrue(set.delete(1));
    assertSame(copy, set.root());
    assertSame(page, copy.children[0]);
  }

  @ParameterizedTest
  @EnumSource
  void otherThreadsReadSnapshotsWhileTheWriterGoesOn(Mode mode) throws Exception {
    int[] keys = SeededSets.uniform(random, 30_000, 400_000);
    DynamicFid set = of(400_000, mode, keys);
    ExecutorService readers = Executors.newFixedThreadPool(2);
    try {
      List<Future<?>> checks = new ArrayList<>();
      for (int i = 0; i < 20_000; i++) {
        if (i % 4000 == 0) {
          Fid snapshot = set.snapshot();
          int[] expected = Arrays.copyOfRange(keys, i, keys.length);
          checks.add(readers.submit(() -> FidOracle.check(expected, 400_000, snapshot)));
        }
        set.delete(keys[i]);
      }
      for (Future<?> check : checks) {
        check.get();
      }
    } finally {
      readers.shutdown();
    }
  }

  @ParameterizedTest
  @CsvSource({"FAST, 1.5", "COMPACT, 0.25"})
  void memoryStaysNearTheBoundAsTheSetShrinks(Mode mode, double excessBitsPerKey) {
    int universe = 2_000_000;
    int[] keys = SeededSets.uniform(random, 50_000, universe);
    DynamicFid set = of(universe, mode, keys);
    for (int fifth = 0; fifth < 5; fifth++) {
      double excess = set.ramBytesUsed() * 8 - SeededSets.log2Binomial(universe, set.size());
      assertTrue(excess > 0 && excess <= excessBitsPerKey * set.size(), excess + " bits");
      for (int i = fifth; i < keys.length; i += 5) {
        set.delete(keys[i]);
      }
    }
    assertEquals(new DynamicFid(universe, mode).ramBytesUsed(), set.ramBytesUsed());
  }

  @Test
  void anIteratorDoesNotSeeLaterUpdates() {
    DynamicFid set = of(9, Mode.FAST, 2, 5);
    PrimitiveIterator.OfInt keys = set.iterator();
    set.delete(2);
    assertEquals(2, keys.nextInt());
  }

  private static DynamicFid of(int universe, Mode mode, int... keys) {
    return DynamicFid.of(universe, mode, Arrays.stream(keys).iterator());
  }

  /** Checks that every block, page and branch is within its bounds, and returns the height. */
  private static int checkShape(Layout layout, Object node, boolean root) {
    if (node instanceof Branch branch) {
      int count = branch.children.length;
      assertTrue(count >= (root ? 2 : layout.minChildren) && count <= layout.maxChildren);
      int height = checkShape(layout, branch.children[0], false);
      for (int i = 1; i < count; i++) {
        assertEquals(height, checkShape(layout, branch.children[i], false));
      }
      return height + 1;
    }
    if (node instanceof byte[] page) {
      assertTrue((root || Page.size(page) >= layout.minPage) && Page.size(page) <= layout.maxPage);
      for (int block = 0; block < Page.blocks(page); block++) {
        int n = Page.count(page, block);
        assertTrue(n >= (root && Page.blocks(page) == 1 ? 1 : layout.minBlock));
        assertTrue(n <= layout.maxBlock);
      }
    }
    return 0;
  }
}
