package dev.succinct.suites.solr;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the modules of Solr 9 have built. They come earlier in the build. */
final class Solr9 {
  static final Path TARGET = Path.of("../../solr-plugin/target").toAbsolutePath();

  private Solr9() {}

  /** Solr 9 and the harness, without our jars. */
  static String classPath() throws IOException {
    Path harness = TARGET.resolveSibling("harness/target");
    return harness.resolve("classes")
        + File.pathSeparator
        + Files.readString(harness.resolve("classpath.txt"));
  }
}
