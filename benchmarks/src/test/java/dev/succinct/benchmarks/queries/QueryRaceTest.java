package dev.succinct.benchmarks.queries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.input.InputOptions;
import dev.succinct.benchmarks.workload.CountTasks;
import dev.succinct.benchmarks.workload.Search;
import dev.succinct.benchmarks.workload.Task;
import dev.succinct.benchmarks.workload.TextTasks;
import dev.succinct.benchmarks.workload.Words;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The query tasks find something, are checked, and run under JMH. */
class QueryRaceTest {
  @TempDir static Path folder;
  private static Dataset text;

  @BeforeAll
  static void index() throws IOException {
    text = new UserData(Texts.file(folder, 2000), new InputOptions());
  }

  @Test
  void everyTaskHasHits() throws IOException {
    assertEquals(20, tasks().tasks().size());
    try (OpenIndex index = OpenIndex.of(text.index(Format.STOCK, IndexKind.POSITIONS))) {
      for (Task task : tasks().tasks()) {
        boolean found = false;
        for (Search search : task.searches()) {
          found |= search.run(index.searcher()) != 0;
        }
        assertTrue(found, task.key());
      }
    }
  }

  @Test
  void segmentsHaveTheSameDeletesInEachFormat() throws IOException {
    Map<Format, Path> indexes =
        text.indexes(List.of(Format.STOCK, Format.FAST), IndexKind.POSITIONS_SEGMENTS);
    try (OpenIndex index = OpenIndex.of(indexes.get(Format.FAST))) {
      assertEquals(8, index.segments().size());
      assertEquals(2000, index.reader().maxDoc());
      assertEquals(100, index.reader().numDeletedDocs(), 30);
    }
    Workload counts = new CountTasks(Words.of(text, 0));
    assertFalse(new QueryRace(Pattern.compile(""), false).add("", counts, indexes).isEmpty());
  }

  @Test
  void frequentTermsCanBeHeldJustBelowADensity() throws IOException {
    String top = Words.of(text, 12).terms().get(Words.Band.FREQUENT).get(0);
    long docs = Texts.lines(2000).stream().filter(l -> List.of(l.split(" ")).contains(top)).count();
    assertTrue(docs < 2000 / 12.0 && docs > 2000 / 14.0, "" + docs);
  }

  private static Workload tasks() throws IOException {
    return new TextTasks(Words.of(text, 0), 10, true);
  }

  @Test
  void anIndexWithOtherAnswersIsNotTimed() throws IOException {
    Dataset shorter = new UserData(Texts.file(folder, 1990), new InputOptions());
    Map<Format, Path> indexes =
        Map.of(
            Format.STOCK, text.index(Format.STOCK, IndexKind.POSITIONS),
            Format.FAST, shorter.index(Format.FAST, IndexKind.POSITIONS));
    for (String task : List.of("^term", "^count-or", "^scan")) {
      assertThrows(
          IllegalStateException.class,
          () -> new QueryRace(Pattern.compile(task), false).add("", tasks(), indexes));
    }
  }

  @Test
  void aTaskRunsInAForkForEachSubject() throws IOException {
    Map<Format, Path> indexes =
        text.indexes(List.of(Format.STOCK, Format.FAST), IndexKind.POSITIONS);
    Results results = new Results();
    new QueryRace(Pattern.compile("phrase.medium"), true)
        .add("", tasks(), indexes)
        .time(CommandLine.populateCommand(new Jmh(), "--smoke"), 1, 0, "suite", results);
    assertEquals(List.of("stock", "FAST"), results.list().stream().map(Result::subject).toList());
    assertEquals("us/op", results.list().get(1).unit());
  }
}
