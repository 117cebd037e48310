package dev.succinct.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.harness.Launcher;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** What a command line printed, and its exit code. */
public record Run(int exit, String out, String err) {
  /** Runs a command in this JVM. */
  public static Run of(Object... args) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
      int exit = Launcher.execute(Main.class, words);
      return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** Asserts success. */
  public Run assertOk() {
    assertEquals(0, exit, err);
    return this;
  }

  /** Asserts that the command ended in one line that names {@code cause}, with no stack trace. */
  public void assertRefused(String cause) {
    assertEquals(2, exit, err);
    assertEquals("", out);
    List<String> lines = err.lines().filter(line -> !line.endsWith(" ...")).toList();
    assertEquals(1, lines.size(), err);
    assertTrue(lines.get(0).startsWith("error: ") && lines.get(0).contains(cause), err);
  }
}
