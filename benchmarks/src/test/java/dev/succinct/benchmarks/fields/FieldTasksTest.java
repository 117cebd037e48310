package dev.succinct.benchmarks.fields;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.input.InputOptions;
import dev.succinct.benchmarks.queries.QueryRace;
import dev.succinct.benchmarks.workload.Search;
import dev.succinct.benchmarks.workload.Task;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.Sort;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tasks on a table pick their fields by the rule, and find what the rows hold. */
class FieldTasksTest {
  private static final int DOCS = 600;
  private static Dataset table;

  @BeforeAll
  static void index(@TempDir Path folder) throws IOException {
    table = new UserData(Texts.table(folder, DOCS), new InputOptions());
  }

  @Test
  void everyTaskButTheMissesFindsSomethingAndBothCodecsAgree() throws IOException {
    Map<Format, Path> indexes = table.indexes(List.of(Format.STOCK, Format.FAST), IndexKind.WHOLE);
    Workload workload = FieldSuite.workload(table, indexes);
    assertEquals(18, workload.tasks().size());
    try (OpenIndex index = OpenIndex.of(indexes.get(Format.STOCK))) {
      for (Task task : workload.tasks()) {
        boolean found = false;
        for (Search search : task.searches()) {
          found |= search.run(index.searcher()) != 0;
        }
        assertEquals(!task.key().equals("id.miss"), found, task.key());
      }
    }
    List<String> labels = workload.tasks().stream().map(Task::label).toList();
    assertTrue(labels.contains("facet on few, one of few values"), labels.toString());
    assertTrue(labels.contains("range of the index sort time"), labels.toString());
    assertFalse(new QueryRace(Pattern.compile(""), false).add("", workload, indexes).isEmpty());
  }

  @Test
  void tenCopiesHaveTenTimesTheIds() throws IOException {
    Path merged = Cache.scratch();
    Indexes.rewrite(table.index(Format.FAST, IndexKind.TENFOLD), 1, Format.FAST, merged);
    try (OpenIndex index = OpenIndex.of(merged)) {
      assertEquals(10 * DOCS, index.segment().terms("id").size());
      assertEquals(table.rows().schema().sort().sort(), indexSort(index));
    }
  }

  private static Sort indexSort(OpenIndex index) {
    return ((SegmentReader) index.segment()).getSegmentInfo().info.getIndexSort();
  }
}
