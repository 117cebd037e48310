package dev.succinct.suites.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.SolrHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** An unpacked archive of a Solr line, which runs the commands of its own INSTALL.md. */
record Archive(Path folder) {
  private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");

  /** Unpacks the archive that was built in the folder {@code target}, for this version. */
  static Archive unpack(Path target, Path into) throws IOException {
    String suffix =
        Jars.PLUGIN.getFileName().toString().replaceAll(".*-plugin|\\.jar$", "") + ".zip";
    List<Path> zips;
    try (Stream<Path> files = Files.list(target)) {
      zips = files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
    assertEquals(1, zips.size(), "archives in " + target + "; run mvn verify in the root folder");
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(zips.get(0)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = into.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
    return new Archive(into.resolve(zips.get(0).getFileName().toString().replace(".zip", "")));
  }

  /** The first step, which copies the jars. */
  void install(Path home) throws Exception {
    run(0, Map.of("SOLR_HOME", home.toString()));
  }

  /** The second step, which creates a core. Returns what it prints. */
  String tryOut(SolrHome solr) throws Exception {
    return run(
        1,
        Map.of(
            "SOLR_HOME", solr.home().toString(), "SOLR_URL", solr.root().url(), "no_proxy", "*"));
  }

  ConfigSet configSet() throws IOException {
    return new ConfigSet(
        Files.readString(folder.resolve("configset/conf/solrconfig.xml")),
        Files.readString(folder.resolve("configset/conf/managed-schema.xml")));
  }

  private String run(int step, Map<String, String> variables) throws Exception {
    String steps = Files.readString(folder.resolve("INSTALL.md"));
    String commands = COMMANDS.matcher(steps).results().toList().get(step).group(1);
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands).directory(folder.toFile());
    shell.environment().putAll(variables);
    return Jars.output(shell);
  }
}
