package dev.succinct.benchmarks.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two tables are cut from their sources as the manual says. */
class SourcesTest {
  @Test
  void aChangeLogGivesARowForEachItem() {
    List<ChangeLogs.Item> items = new ArrayList<>();
    ChangeLogs.parse(
        "gcc",
        """
        1970-01-02  A. Person  <a@example.org>

        \tPR c/12
        \t* tree.c (build, fold): Call free (twice).
        \t(walk): Remove.
        \t* doc/README: New.

        1970-13-01  No Date  <b@example.org>

        \t* lost.c: Skipped.
        """,
        items);
    String shared = "id, 86400000, " + items.get(0).author() + ", gcc, ";
    assertEquals(
        List.of(
            "["
                + shared
                + "gcc/tree.c, c, [build, fold, walk], [PR c/12], 2, (build, fold): Call free (twice). (walk): Remove.]",
            "[" + shared + "gcc/doc/README, , [], [PR c/12], 2, New.]"),
        items.stream().map(item -> item.row("id").toString()).toList());
    assertTrue(items.get(0).author().matches("[0-9a-f]{10}"));
  }

  @Test
  void thePackageListsGiveARowForEachPackage(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("Packages"),
        """
        Package: ed
        Source: editors (1.0)
        Depends: libc6 (>= 2), perl:any | libc6
        Tag: role::program,
         use::editing
        Size: 7
        Description: short
        Description-md5: 1f

        Package: ed
        """);
    Files.writeString(
        folder.resolve("Translation-en"),
        "Description-md5: 1f\nDescription-en: An editor\n One.\n .\n Two.\n");
    List<List<?>> rows = new ArrayList<>();
    PackageLists.read(folder, rows::add);
    assertEquals(
        "[[ed, editors, , , , , , , [role::program, use::editing], [libc6, perl], [], [], 7, , An editor, One. Two., ]]",
        rows.toString());
    assertEquals(PackageLists.SCHEMA.columns().size(), rows.get(0).size());
  }
}
