package dev.succinct.suites.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The signatures that releases have promised, in {@code src-test/api/JAR-VERSION.txt}. Each file
 * holds what its release added, and is never edited.
 *
 * <p>With {@code -Dapi.record=VERSION}, a check that passes also writes that version's file, for
 * the classes that the manual names.
 */
public final class ReleasedApi {
  private static final Pattern ROW = Pattern.compile("\\| `(dev\\.succinct[\\w.]*)` \\|(.*)");
  private static final Pattern CLASS = Pattern.compile("`((?:[a-z]+\\.)*[A-Z]\\w*)`");
  private static final Pattern PLUGIN = Pattern.compile("dev\\.succinct\\.solr\\.[a-z.]*[A-Z]\\w*");

  /** What a plugin shows only because its packages must reach each other. It is never promised. */
  private static final Pattern INTERNAL =
      Pattern.compile("dev\\.succinct\\.solr\\.(compat|update\\.atomic)\\.| stage\\(");

  private ReleasedApi() {}

  /** How the codec jar for a major version of Lucene breaks what was released. */
  public static List<String> breachesOfCodec(int lucene) throws IOException {
    String manual = Files.readString(root().resolve("docs/lucene.md"));
    SortedSet<String> classes = new TreeSet<>();
    for (Matcher row = ROW.matcher(manual.substring(manual.indexOf("## What is API")));
        row.find(); ) {
      CLASS
          .matcher(row.group(2))
          .results()
          .forEach(name -> classes.add(row.group(1) + "." + name.group(1)));
    }
    return breaches("lucene" + lucene, classes);
  }

  /** How the plugin breaks what was released of the classes that a Solr configuration can name. */
  public static List<String> breachesOfSolrPlugin() throws IOException {
    SortedSet<String> classes = new TreeSet<>();
    for (Path page : files("docs", "solr.*\\.md")) {
      PLUGIN.matcher(Files.readString(page)).results().forEach(name -> classes.add(name.group()));
    }
    return breaches("solr", classes);
  }

  private static List<String> breaches(String jar, Collection<String> named) throws IOException {
    String version = System.getProperty("api.record");
    Path next = root().resolve("src-test/api/" + jar + "-" + version + ".txt");
    Map<String, List<String>> recorded = new TreeMap<>();
    for (Path file : files("src-test/api", jar + "-.*\\.txt")) {
      for (String line : Files.readAllLines(file)) {
        recorded.computeIfAbsent(line.split(":", 2)[0], name -> new ArrayList<>()).add(line);
      }
    }
    List<String> breaches = new ArrayList<>();
    if (recorded.isEmpty() && version == null) {
      breaches.add("nothing is recorded for " + jar);
    }
    recorded.forEach(
        (name, lines) -> {
          try {
            breaches.addAll(Signatures.breaches(lines, load(name)));
          } catch (ClassNotFoundException e) {
            breaches.add("removed: " + name);
          }
        });
    if (version != null && breaches.isEmpty()) {
      SortedSet<String> added = signatures(named);
      recorded.values().forEach(lines -> lines.forEach(added::remove));
      if (Files.exists(next)) {
        added.addAll(Files.readAllLines(next));
      }
      Files.write(next, added);
    }
    return breaches;
  }

  private static SortedSet<String> signatures(Collection<String> classes) {
    SortedSet<String> lines = new TreeSet<>();
    for (String name : classes) {
      try {
        // Of a tool, only the command line is API.
        boolean tool = name.startsWith("dev.succinct.tools.");
        Signatures.of(load(name)).stream()
            .filter(line -> !tool || line.contains(" main("))
            .filter(INTERNAL.asPredicate().negate())
            .forEach(lines::add);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(
            "the manual names " + name + ", which is not in the jar", e);
      }
    }
    return lines;
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ReleasedApi.class.getClassLoader());
  }

  private static List<Path> files(String folder, String regex) throws IOException {
    try (Stream<Path> files = Files.list(root().resolve(folder))) {
      return files.filter(file -> file.getFileName().toString().matches(regex)).sorted().toList();
    }
  }

  /** Tests run in the folder of their module, somewhere below the root. */
  private static Path root() {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(folder.resolve("src-test/api"))) {
      folder = folder.getParent();
    }
    return folder;
  }
}
