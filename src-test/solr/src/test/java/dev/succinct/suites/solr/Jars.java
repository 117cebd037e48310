package dev.succinct.suites.solr;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built jars, and a class path for Solr that does not hold them. */
final class Jars {
  static final Path CODEC = find("succinct-codec-");
  static final Path PLUGIN = find("succinct-solr-plugin-");
  static final Path LUCENE = find("lucene-core-");
  static final String SOLR_CLASS_PATH =
      classPath()
          .filter(entry -> !entry.equals(CODEC) && !entry.equals(PLUGIN))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Jars() {}

  static void copyTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Path jar : List.of(CODEC, PLUGIN)) {
      Files.copy(jar, folder.resolve(jar.getFileName()));
    }
  }

  static void deleteFrom(Path folder) throws IOException {
    for (Path jar : List.of(CODEC, PLUGIN)) {
      Files.delete(folder.resolve(jar.getFileName()));
    }
  }

  static Path find(String prefix) {
    return classPath()
        .filter(entry -> entry.getFileName().toString().startsWith(prefix))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no " + prefix + "*.jar; run mvn verify"));
  }

  private static Stream<Path> classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of);
  }
}
