package dev.succinct.benchmarks.ranks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.input.InputOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every peer is given the same contract: an exclusive rank, and select from 0. */
class StructureTest {
  private static final int DOCS = 500;
  private static Dataset text;

  @BeforeAll
  static void index(@TempDir Path folder) throws IOException {
    text = new UserData(Texts.file(folder, DOCS), new InputOptions());
  }

  @ParameterizedTest
  @EnumSource
  void answersAsTheTextDoes(Structure structure) throws IOException {
    try (OpenIndex index = OpenIndex.of(text.index(structure.format(), IndexKind.DOCS))) {
      RankedSet set = structure.load(index, List.of("w2")).get(0);
      List<String> lines = Texts.lines(DOCS);
      int rank = 0;
      for (int doc = 0; doc < DOCS; doc++) {
        assertEquals(rank, set.rank(doc));
        if (List.of(lines.get(doc).split(" ")).contains("w2")) {
          assertEquals(doc, set.select(rank++));
        }
      }
      assertEquals(rank, set.rank(DOCS));
    }
  }
}
