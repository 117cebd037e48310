package dev.succinct.benchmarks.harness;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Results as JSON: a folder with one file for each command. */
public final class ResultFiles {
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  private ResultFiles() {}

  /** Adds results to a file. Each replaces the one for the same suite, task, subject and unit. */
  public static void merge(Path file, List<Result> results) throws IOException {
    List<Result> merged = new ArrayList<>(Files.exists(file) ? read(file) : List.of());
    for (Result result : results) {
      int at = 0;
      while (at < merged.size() && !merged.get(at).matches(result, result.subject())) {
        at++;
      }
      if (at < merged.size()) {
        merged.set(at, result);
      } else {
        merged.add(result);
      }
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path next = file.resolveSibling(file.getFileName() + ".tmp");
    Files.writeString(next, GSON.toJson(merged) + "\n");
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The results in every JSON file of a folder, if it exists. */
  public static List<Result> readAll(Path folder) throws IOException {
    List<Result> all = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(f -> f.toString().endsWith(".json")).sorted().toList()) {
          all.addAll(read(file));
        }
      }
    }
    return all;
  }

  private static List<Result> read(Path file) throws IOException {
    String problem = file + " does not hold benchmark results; move it away";
    try {
      Result[] results = GSON.fromJson(Files.readString(file), Result[].class);
      if (results == null || !Stream.of(results).allMatch(ResultFiles::isComplete)) {
        throw new UserException(problem);
      }
      return List.of(results);
    } catch (JsonParseException e) {
      throw new UserException(problem, e);
    }
  }

  private static boolean isComplete(Result r) {
    return r != null
        && Stream.of(r.suite(), r.task(), r.subject(), r.unit(), r.hardware(), r.command())
            .allMatch(text -> text != null);
  }
}
