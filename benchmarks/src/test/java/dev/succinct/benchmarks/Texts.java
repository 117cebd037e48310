package dev.succinct.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Writes {@link #lines} to a new file in a folder. */
  public static Path file(Path folder, int count) throws IOException {
    return Files.write(folder.resolve("text.txt"), lines(count));
  }
}
