package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.Bound;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.Sizes;
import dev.succinct.benchmarks.workload.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Runs the same ranks and selects on several structures that hold an index's top terms. */
public final class RankRace {
  private static final int TERMS = 50;
  private static final int CHECKED_PROBES = 300;

  private final Path folder = Cache.scratch();
  private final Map<Structure, Long> bits = new EnumMap<>(Structure.class);

  /** Builds the structures from a stock DOCS index, and checks each against a sorted array. */
  public RankRace(Path source, Words.Band band, List<Structure> structures) throws IOException {
    TermExtract.write(source, band, TERMS, index(Format.STOCK));
    for (Structure structure : structures) {
      Path index = index(structure.format());
      if (!Files.exists(index)) {
        Indexes.rewrite(index(Format.STOCK), 1, structure.format(), index);
      }
      long heapBits = check(structure);
      bits.put(structure, heapBits > 0 ? heapBits : Byte.SIZE * Sizes.of(index).lists());
    }
    Suite.progress("%s agree on rank and select", structures);
  }

  /** Times both operations, and reports them against {@code peer}, with space beside the bound. */
  public void time(Jmh jmh, int millis, String suite, Structure peer, Results results)
      throws IOException {
    for (String operation : List.of("rank", "select")) {
      Suite.progress("Timing %s on %s ...", operation, bits.keySet());
      results.addAll(
          suite, operation, peer, jmh.race(bits.keySet(), s -> contender(s, operation), millis));
    }
    Bound bound = Bound.of(index(Format.STOCK), 1);
    bits.forEach(
        (structure, size) ->
            results.add(suite, "space", structure.toString(), peer.toString(), bound.per(size)));
    results.add(suite, "space", Bound.SUBJECT, null, bound.per(bound.bits()));
  }

  private Contender contender(Structure structure, String operation) {
    return new Contender(
        RankBench.class,
        operation,
        Map.of("index", "" + index(structure.format()), "structure", structure.name()));
  }

  private Path index(Format format) {
    return folder.resolve(format.name());
  }

  /** Checks the first of the very probes that are timed. Returns the structure's heap bits. */
  private long check(Structure structure) throws IOException {
    RankBench expected = open(Structure.ARRAY);
    RankBench actual = open(structure);
    try {
      for (int i = 0; i < CHECKED_PROBES; i++) {
        if (expected.rank() != actual.rank() || expected.select() != actual.select()) {
          throw new IllegalStateException(structure + " is wrong at probe " + i);
        }
      }
      return actual.heapBits();
    } finally {
      expected.close();
      actual.close();
    }
  }

  private RankBench open(Structure structure) throws IOException {
    RankBench bench = new RankBench();
    bench.index = index(structure.format()).toString();
    bench.structure = structure.name();
    bench.open();
    return bench;
  }
}
