package dev.succinct.suites.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built jars, and a class path for Solr that does not hold them. */
final class Jars {
  static final Path CODEC = find("succinct-codec-");
  static final Path PLUGIN = find("succinct-solr\\d*-plugin-");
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

  /** Runs the command of "Going back to stock" in docs/solr.md on a stopped core's index. */
  static void convertToStock(Path index, String... options)
      throws IOException, InterruptedException {
    String classPath =
        Stream.of(find("lucene-core-"), find("lucene-backward-codecs-"), CODEC)
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-cp", classPath));
    command.addAll(List.of("dev.succinct.tools.ConvertIndex", "--to", "stock"));
    command.addAll(List.of(options));
    command.add(index.toString());
    output(new ProcessBuilder(command));
  }

  /** What a command prints. It must succeed. */
  static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** The jar on the class path whose name starts with a match of {@code pattern}. */
  static Path find(String pattern) {
    return classPath()
        .filter(entry -> entry.getFileName().toString().matches(pattern + ".*"))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no " + pattern + "*.jar; run mvn verify"));
  }

  private static Stream<Path> classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of);
  }
}
