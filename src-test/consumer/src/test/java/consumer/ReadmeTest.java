package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's Java blocks, run in order as one method that is given an empty folder. */
class ReadmeTest {
  private static final List<String> PACKAGES =
      List.of(
          "dev.succinct.codec",
          "dev.succinct.fid",
          "dev.succinct.search",
          "dev.succinct.update",
          "java.nio.file",
          "java.util",
          "org.apache.lucene.analysis.standard",
          "org.apache.lucene.document",
          "org.apache.lucene.index",
          "org.apache.lucene.search",
          "org.apache.lucene.store");

  @Test
  void theSnippetsRunAndLeaveASuccinctIndex(@TempDir Path classes, @TempDir Path index)
      throws Exception {
    Path source = Files.writeString(classes.resolve("Readme.java"), program());
    String[] options = {"-encoding", "UTF-8", "-Xlint:deprecation", "-Werror", source.toString()};
    int errors = ToolProvider.getSystemJavaCompiler().run(null, null, null, options);
    assertEquals(0, errors, "the snippets do not compile; line numbers are the README's");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      loader.setDefaultAssertionStatus(true);
      loader.loadClass("Readme").getMethod("run", Path.class).invoke(null, index);
    }
    try (Directory directory = FSDirectory.open(index)) {
      SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
      assertTrue(commit.totalMaxDoc() > 0, "the snippets commit no document");
      for (SegmentCommitInfo segment : commit) {
        assertInstanceOf(SuccinctCodec.class, segment.info.getCodec());
      }
    }
  }

  /** The README with all but its Java blanked, so that each statement keeps its line number. */
  private static String program() throws Exception {
    StringBuilder program = new StringBuilder();
    PACKAGES.forEach(name -> program.append("import ").append(name).append(".*; "));
    program.append("public class Readme { public static void run(Path path) throws Exception {");
    boolean inJava = false;
    for (String line : Files.readAllLines(Path.of("README.md"))) {
      if (line.strip().startsWith("```")) {
        inJava = line.strip().equals("```java");
      } else if (inJava) {
        program.append(line);
      }
      program.append('\n');
    }
    return program.append("}}").toString();
  }
}
