package dev.succinct.benchmarks.queries;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.OpenIndex;
import dev.succinct.benchmarks.corpus.UserText;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.lucene.search.Query;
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
    text = UserText.read(Texts.file(folder, 2000), null);
  }

  @Test
  void everyTaskHasHits() throws IOException {
    Workload workload = Workload.of(text);
    try (OpenIndex index = OpenIndex.of(text.index(Format.STOCK, DOCS_AND_FREQS_AND_POSITIONS))) {
      for (Task task : Task.ALL) {
        int hits = 0;
        for (Query query : task.queries(workload)) {
          hits += index.searcher().count(query);
        }
        assertTrue(hits > 0, task.name());
      }
    }
  }

  @Test
  void anIndexWithOtherAnswersIsNotTimed() throws IOException {
    Dataset shorter = UserText.read(Texts.file(folder, 1990), null);
    Map<Format, Path> indexes =
        Map.of(
            Format.STOCK, text.index(Format.STOCK, DOCS_AND_FREQS_AND_POSITIONS),
            Format.FAST, shorter.index(Format.FAST, DOCS_AND_FREQS_AND_POSITIONS));
    for (String task : List.of("^term", "^count-or", "^scan")) {
      assertThrows(
          IllegalStateException.class, () -> new QueryRace(text, indexes, Pattern.compile(task)));
    }
  }

  @Test
  void aTaskRunsInAForkForEachSubject() throws IOException {
    Map<Format, Path> indexes =
        text.indexes(List.of(Format.STOCK, Format.FAST), DOCS_AND_FREQS_AND_POSITIONS);
    Results results = new Results();
    new QueryRace(text, indexes, Pattern.compile("phrase.medium"))
        .time(CommandLine.populateCommand(new Jmh(), "--smoke"), 1, 0, "suite", results);
    assertEquals(List.of("stock", "FAST"), results.list().stream().map(Result::subject).toList());
    assertEquals("us/op", results.list().get(1).unit());
  }
}
