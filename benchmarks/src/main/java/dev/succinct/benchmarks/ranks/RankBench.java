package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.Term;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Rank or select at a random place in a random one of an index's terms. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class RankBench {
  /** Too many for a branch predictor to learn. A power of two. */
  private static final int PROBES = 1 << 16;

  @Param("")
  String index;

  @Param("")
  String structure;

  private final RankedSet[] targets = new RankedSet[PROBES];
  private final int[] docs = new int[PROBES];
  private final int[] ranks = new int[PROBES];
  private List<RankedSet> sets;
  private OpenIndex open;
  private int next;

  @Setup
  public void open() throws IOException {
    open = OpenIndex.of(Path.of(index));
    List<String> terms = open.topTerms(Integer.MAX_VALUE, Integer.MAX_VALUE);
    sets = Structure.valueOf(structure).load(open, terms);
    int[] sizes = new int[terms.size()];
    for (int set = 0; set < sizes.length; set++) {
      sizes[set] = open.reader().docFreq(new Term(Indexes.FIELD, terms.get(set)));
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < PROBES; i++) {
      int set = random.nextInt(sizes.length);
      targets[i] = sets.get(set);
      docs[i] = random.nextInt(open.reader().maxDoc() + 1);
      ranks[i] = random.nextInt(sizes[set]);
    }
  }

  @Benchmark
  public int rank() throws IOException {
    int i = next++ & (PROBES - 1);
    return targets[i].rank(docs[i]);
  }

  @Benchmark
  public int select() throws IOException {
    int i = next++ & (PROBES - 1);
    return targets[i].select(ranks[i]);
  }

  long heapBits() {
    return sets.stream().mapToLong(RankedSet::heapBits).sum();
  }

  @TearDown
  public void close() throws IOException {
    open.close();
  }
}
