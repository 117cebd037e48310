package dev.succinct.benchmarks.indexing;

import com.google.gson.Gson;
import dev.succinct.benchmarks.harness.Stopwatch;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/**
 * A merge in a JVM of its own, whose heap is capped.
 *
 * @param peakBytes the most that the old generation held: an upper bound on what the merge kept
 * @param openBytes the heap that a reader of the merged index holds
 */
record CappedMerge(double seconds, long peakBytes, long openBytes) {
  /** With so small a young generation, whatever the merge holds on to is soon promoted. */
  static final String[] HEAP = {"-Xmx256m", "-Xmn8m"};

  private static final int READERS = 200;

  /** Merges {@code copies} copies of {@code source} in a new JVM. */
  static CappedMerge run(List<String> jvmFlags, Path source, int copies, Format format, Path target)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmFlags);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), CappedMerge.class.getName()));
    command.addAll(List.of(source.toString(), "" + copies, format.name(), target.toString()));
    int exit = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (exit != 0) {
      throw new IllegalStateException(format + "'s merge in a capped heap exited with " + exit);
    }
    return new Gson().fromJson(Files.readString(report(target)), CappedMerge.class);
  }

  public static void main(String[] args) throws Exception {
    Path source = Path.of(args[0]);
    Path target = Path.of(args[3]);
    double seconds =
        Stopwatch.seconds(
            () ->
                Indexes.rewrite(
                    source, Integer.parseInt(args[1]), Format.valueOf(args[2]), target));
    // Of the heap's pools, only the old generation has a usage threshold.
    long peak =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    Files.writeString(
        report(target), new Gson().toJson(new CappedMerge(seconds, peak, heapOfReader(target))));
  }

  private static Path report(Path target) {
    return target.resolve("merge.json");
  }

  /** Averages over many readers, since one is smaller than the noise in the heap's size. */
  private static long heapOfReader(Path index) throws IOException {
    List<OpenIndex> readers = new ArrayList<>();
    long before = liveBytes();
    for (int i = 0; i < READERS; i++) {
      readers.add(OpenIndex.of(index));
    }
    long after = liveBytes();
    IOUtils.close(readers);
    return (after - before) / READERS;
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
