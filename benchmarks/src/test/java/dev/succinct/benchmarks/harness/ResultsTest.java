package dev.succinct.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The arithmetic of results, and their files. */
class ResultsTest {
  @TempDir Path folder;

  @Test
  void aRatioIsASpeedForTimesAndRatesAndAQuotientForSizes() {
    assertEquals("4.00x", ratio(2, 8, "ns/op"));
    assertEquals("0.25x", ratio(2, 8, "docs/s"));
    assertEquals("0.250", ratio(2, 8, "bytes"));
    assertEquals("0.0013x", ratio(750, 1, "ms"));
  }

  @Test
  void theNoteGivesTheGeometricMeanAndTheWorstTask() {
    List<Result> results =
        List.of(
            result("a", "ours", 1, "ms"),
            result("a", "peer", 8, "ms"),
            result("b", "ours", 2, "ms"),
            result("b", "peer", 1, "ms"));
    assertEquals(
        List.of("ours against peer: geometric mean 2.00x, lowest 0.50x (b)"),
        new Table("suite", results).notes());
  }

  @Test
  void theErrorIsStudentsInterval() {
    Score score = Score.mean("ms", 1, 2, 3);
    assertEquals(2, score.value());
    assertEquals(4.303 / Math.sqrt(3), score.error(), 1e-3);
  }

  @Test
  void theErrorOfAMedianIgnoresAPause() {
    // Of ten samples, the second and the ninth enclose the median with 98%.
    Score score = Score.median("ms", 900, 9, 8, 7, 6, 5, 4, 3, 2, 1);
    assertEquals(5.5, score.value());
    assertEquals(3.5, score.error());
    assertEquals(0, Score.median("ms", 7).error());
  }

  @Test
  void aDriftThatSlowsBothSidesIsNoErrorOfTheirRatio() {
    assertEquals("2.00x", ratioOfTurns(2, 4, 6));
    assertEquals("2.00x +-248%", ratioOfTurns(6, 4, 2));
  }

  @Test
  void eachOfSeveralJvmsCountsByItsMedian() {
    Score score = Score.ofTurns("ms", List.of(new double[] {1, 90, 1}, new double[] {2, 3, 4}));
    assertEquals(List.of(1.0, 3.0), score.turns());
    assertEquals(2, score.value());
  }

  private static String ratioOfTurns(double... peer) {
    Results results = new Results();
    results.add(
        "suite", "task", "ours", "peer", Score.ofTurns("ms", List.of(new double[] {1, 2, 3})));
    results.add("suite", "task", "peer", "peer", Score.ofTurns("ms", List.of(peer)));
    return new Table("suite", results.list()).ratio(results.list().get(0));
  }

  @Test
  void aFilteredRunReplacesOnlyItsOwnFigures() throws IOException {
    Path file = folder.resolve("suite.json");
    ResultFiles.merge(file, List.of(result("a", "ours", 1, "ms"), result("b", "ours", 2, "ms")));
    ResultFiles.merge(file, List.of(result("a", "ours", 3, "ms")));
    assertEquals(
        List.of(result("a", "ours", 3, "ms"), result("b", "ours", 2, "ms")),
        ResultFiles.readAll(folder));
  }

  @Test
  void anotherFileIsNotOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("suite.json"), "[{\"name\": 1}]");
    assertThrows(UserException.class, () -> ResultFiles.merge(file, List.of()));
    assertEquals("[{\"name\": 1}]", Files.readString(file));
  }

  @Command(name = "tiny")
  private static final class Tiny extends Suite {
    @Mixin private Jmh jmh = new Jmh();

    @Override
    protected void run(Results results) {
      results.add("suite", "task", "ours", null, Score.exact(1, "ms"));
    }
  }

  @Test
  void aSmokeRunIsSavedOnlyOnRequest() {
    assertEquals(0, Launcher.execute(new Tiny(), "--smoke"));
    assertFalse(Files.exists(Suite.defaultFolder().resolve("tiny.json")));
    assertEquals(0, Launcher.execute(new Tiny(), "--smoke", "--out", folder.toString()));
    assertTrue(Files.exists(folder.resolve("tiny.json")));
  }

  private static String ratio(double ours, double peer, String unit) {
    Result result = result("task", "ours", ours, unit);
    return new Table("suite", List.of(result, result("task", "peer", peer, unit))).ratio(result);
  }

  private static Result result(String task, String subject, double value, String unit) {
    return new Result("suite", task, subject, "peer", value, 0, unit, null, "hardware", "command");
  }
}
