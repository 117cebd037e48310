package dev.succinct.codec;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The tables under "A worked example" in a page of the manual. */
public final class WorkedExample {
  private WorkedExample() {}

  /** The second cells of the rows whose first cell is {@code where}. */
  public static String cells(String page, String where) throws IOException {
    Path root = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(root.resolve("docs"))) {
      root = root.getParent();
    }
    return Files.readAllLines(root.resolve("docs").resolve(page)).stream()
        .dropWhile(line -> !line.equals("## A worked example"))
        .map(line -> Arrays.asList(line.replace("`", "").split(" *\\| *")))
        .filter(cells -> cells.size() > 2 && cells.get(1).equals(where))
        .map(cells -> cells.get(2))
        .collect(Collectors.joining(" "));
  }
}
