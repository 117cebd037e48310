package dev.succinct.benchmarks.queries;

import com.google.gson.Gson;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.workload.Search;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.NIOFSDirectory;

/**
 * Some tasks of a workload on one index, in a form that travels as JSON to a measured JVM.
 *
 * @param type the class of the workload
 * @param keys the tasks to run
 */
record Heat(
    String index, Format format, boolean nio, String type, String workload, List<String> keys) {
  private static final Gson GSON = new Gson();

  static Heat of(Path index, Format format, boolean nio, Workload workload, List<String> keys) {
    return new Heat(
        index.toString(), format, nio, workload.getClass().getName(), GSON.toJson(workload), keys);
  }

  static void write(List<Heat> heats, Path file) throws IOException {
    Files.writeString(file, GSON.toJson(heats));
  }

  static List<Heat> read(Path file) throws IOException {
    return List.of(GSON.fromJson(Files.readString(file), Heat[].class));
  }

  /** The searches of one task, and the searcher for them. */
  record Ready(IndexSearcher searcher, List<Search> searches) {}

  OpenIndex open() throws IOException {
    Path path = Path.of(index);
    return nio ? OpenIndex.of(new NIOFSDirectory(path)) : OpenIndex.of(path);
  }

  List<Ready> tasks(OpenIndex open) {
    Workload read;
    try {
      read = GSON.fromJson(workload, Class.forName(type).asSubclass(Workload.class));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    IndexSearcher searcher = read.searcher(open, format);
    return read.tasks().stream()
        .filter(task -> keys.contains(task.key()))
        .map(task -> new Ready(searcher, task.searches()))
        .toList();
  }

  /** The answer to each search of each task. */
  List<List<Long>> answers() throws IOException {
    List<List<Long>> answers = new ArrayList<>();
    try (OpenIndex open = open()) {
      for (Ready task : tasks(open)) {
        List<Long> ofTask = new ArrayList<>();
        for (Search search : task.searches) {
          ofTask.add(search.run(task.searcher));
        }
        answers.add(ofTask);
      }
    }
    return answers;
  }
}
