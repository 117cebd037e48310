package dev.succinct.codec.postings;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.impacts.ListImpacts;
import dev.succinct.compat.ImpactPairs;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.index.IndexOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every window of every level has exactly the pairs of its docs that no other pair beats. */
class BoundsModelTest {
  private static final int MAX_DOC = 20_000;

  private record Pair(int freq, long norm) {}

  private final Random random = SeededSets.random();

  @ParameterizedTest
  @CsvSource({"FAST, false", "FAST, true", "COMPACT, false", "COMPACT, true"})
  void windowsHaveTheirExactPairs(Mode mode, boolean wideNorms) throws IOException {
    LongSupplier norm = wideNorms ? random::nextLong : () -> (byte) (1 + random.nextInt(255));
    long[] norms = LongStream.generate(norm).limit(MAX_DOC).toArray();
    List<ModelList> lists =
        IntStream.of(129, 256, 257, 1_024, 1_025, 4_095, 4_096, 4_097, 15_000)
            .mapToObj(n -> RandomLists.one(random, n, MAX_DOC))
            .toList();
    try (BareSegment segment =
        new BareSegment(mode, IndexOptions.DOCS_AND_FREQS, MAX_DOC, lists, norms)) {
      for (int i = 0; i < lists.size(); i++) {
        StoredList stored = new StoredList(segment.files);
        stored.reset(segment.refs.get(i), new Features(true, false, false, false));
        int ordinary = check(lists.get(i), norms, stored.impacts());
        ListImpacts hot = stored.impacts();
        hot.preferHotWindows();
        boolean differs = check(lists.get(i), norms, hot) != ordinary;
        assertTrue(!differs || (mode == Mode.FAST && lists.get(i).docs().length >= 4_096));
      }
    }
  }

  /** Goes from window to window as a scorer does that skips them all, and hashes their ends. */
  private static int check(ModelList list, long[] norms, ListImpacts impacts) throws IOException {
    int[] starts = new int[ListImpacts.MAX_LEVELS];
    int[] ends = new int[starts.length];
    Arrays.fill(ends, -1);
    int hash = 0;
    int lastDoc = list.docs()[list.docs().length - 1];
    for (int target = 0; target >= 0 && target <= lastDoc; target = impacts.end() + 1) {
      impacts.moveTo(target, -1);
      hash = 31 * hash + impacts.end();
      for (int level = 0; level < impacts.levels(); level++) {
        assertTrue(impacts.upTo(level) >= (level == 0 ? target : impacts.upTo(level - 1)));
        if (impacts.upTo(level) != ends[level]) {
          starts[level] = target;
          ends[level] = impacts.upTo(level);
          assertEquals(best(list, norms, starts[level], ends[level]), read(impacts, level));
        }
      }
    }
    impacts.moveTo(NO_MORE_DOCS, -1);
    assertEquals(NO_MORE_DOCS, impacts.end());
    return hash;
  }

  private static List<Pair> read(ListImpacts impacts, int level) throws IOException {
    ImpactPairs pairs = new ImpactPairs();
    impacts.read(level, pairs);
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> new Pair(pairs.freq(i), pairs.norm(i)))
        .toList();
  }

  private static List<Pair> best(ModelList list, long[] norms, int first, int last) {
    List<Pair> all = new ArrayList<>();
    for (int i = 0; i < list.docs().length; i++) {
      if (list.docs()[i] >= first && list.docs()[i] <= last) {
        all.add(new Pair(list.positions()[i].length, norms[list.docs()[i]]));
      }
    }
    all.sort(
        Comparator.comparing(Pair::norm, Long::compareUnsigned)
            .thenComparing(Pair::freq, Comparator.reverseOrder()));
    List<Pair> best = new ArrayList<>();
    for (Pair pair : all) {
      if (best.isEmpty() || pair.freq > best.get(best.size() - 1).freq) {
        best.add(pair);
      }
    }
    return best;
  }
}
