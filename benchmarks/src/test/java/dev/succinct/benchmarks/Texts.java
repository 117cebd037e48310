package dev.succinct.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded text for tests. */
public final class Texts {
  private Texts() {}

  /** Lines of eight words, with about Zipf's distribution. */
  public static List<String> lines(int count) {
    Random random = new Random(7);
    return Stream.generate(
            () ->
                random
                    .doubles(8)
                    .mapToObj(x -> "w" + (int) Math.pow(500, x))
                    .collect(Collectors.joining(" ")))
        .limit(count)
        .toList();
  }

  /** Writes a CSV file with a column of each type, sorted by time, to a folder. */
  public static Path table(Path folder, int count) throws IOException {
    List<String> rows = new ArrayList<>(List.of("id,time:sort,few,many,tags,size,body"));
    for (String line : lines(count)) {
      int i = rows.size();
      rows.add(
          "doc-%d,%d,f%d,m%d,t%d|u%d,%d,%s"
              .formatted(i, i / 3, i % 12, i % 90, i % 7, i % 5, i % 2 * 1000 + i % 3, line));
    }
    return Files.write(folder.resolve("table.csv"), rows);
  }

  /** Writes {@link #lines} to a new file in a folder. */
  public static Path file(Path folder, int count) throws IOException {
    return Files.write(folder.resolve("text.txt"), lines(count));
  }
}
