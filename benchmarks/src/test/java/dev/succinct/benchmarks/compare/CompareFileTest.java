package dev.succinct.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Run;
import dev.succinct.benchmarks.Texts;
import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.ResultFiles;
import dev.succinct.benchmarks.index.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare FILE}, from its command line. */
class CompareFileTest {
  @TempDir Path folder;

  @Test
  void reportsEachFormatAndTheBound() throws IOException {
    Run run = compare(Texts.file(folder, 400)).assertOk();
    assertTrue(run.err().contains("COMPACT agrees with stock on 96 queries"), run.err());
    List<Result> results = ResultFiles.readAll(folder);
    List<Result> perDoc = results.stream().filter(r -> r.unit().equals("bits/key")).toList();
    assertEquals(
        List.of("stock", "FAST", "COMPACT", "bound"),
        perDoc.stream().map(Result::subject).toList());
    List<Result> fast = results.stream().filter(r -> r.subject().equals("FAST")).toList();
    assertEquals("whole index", fast.get(0).task());
    List<Result> parts = fast.subList(2, 2 + Part.values().length);
    assertEquals(fast.get(0).value(), parts.stream().mapToDouble(Result::value).sum());
    assertEquals(fast.get(0).value() - parts.get(0).value(), fast.get(1).value());
    assertTrue(parts.get(Part.DOCS.ordinal()).ratio(results).value() < 1, run.out());
  }

  @Test
  void theBoundIsLog2OfTheBinomial() throws IOException {
    // Of the terms in two docs or more there is only "a", in one of C(4,2) = 6 ways.
    compare(Files.writeString(folder.resolve("four"), "a\nb\na c\nd\n")).assertOk();
    List<Result> results = ResultFiles.readAll(folder);
    assertEquals(Math.log(6) / Math.log(2) / 2, results.get(results.size() - 1).value(), 1e-9);
  }

  @Test
  void aTableIsDescribedAndThenWeighedWhole() throws IOException {
    String out = compare(Texts.table(folder, 300)).assertOk().out();
    assertTrue(out.startsWith("Read 300 docs from table.csv as CSV"), out);
    assertTrue(out.contains("  time  long      in 300 docs, the index sort"), out);
    Result first = ResultFiles.readAll(folder).get(0);
    assertEquals("whole index", first.task());
  }

  @Test
  void aTableUnderAnotherNameIsNotTakenForTextInSilence() throws IOException {
    String out =
        compare(Files.writeString(folder.resolve("a.txt"), "a\tb\nc\td\n")).assertOk().out();
    assertTrue(out.contains("add --format csv"), out);
  }

  @Test
  void oneWordIsEnough() throws IOException {
    Run run = compare(Files.writeString(folder.resolve("one"), "word")).assertOk();
    assertTrue(run.out().contains("one, with positions"), run.out());
  }

  @Test
  void aBadFileGetsOneLine() throws IOException {
    compare(folder.resolve("missing\nfile")).assertRefused("missing?file: no such file");
    compare(folder).assertRefused("use --index");
    compare(Files.writeString(folder.resolve("a"), "")).assertRefused("is empty");
    compare(Files.writeString(folder.resolve("b"), " \n\n")).assertRefused("is empty");
    compare(Files.writeString(folder.resolve("c"), "?!\n")).assertRefused("no words");
    compare(Files.write(folder.resolve("d"), new byte[100])).assertRefused("is binary");
  }

  @Test
  void aBadOptionGetsOneLine() {
    Run.of("compare", "text", "--encoding", "runes").assertRefused("unknown encoding runes");
    Run.of("compare", "--encoding", "UTF-8").assertRefused("only to a FILE");
    Run.of("compare", "text", "--corpus", "gcide").assertRefused("only one of");
  }

  private Run compare(Path file) {
    return Run.of("compare", "--size-only", "--out", folder, file);
  }
}
