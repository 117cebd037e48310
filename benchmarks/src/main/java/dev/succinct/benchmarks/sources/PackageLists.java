package dev.succinct.benchmarks.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import dev.succinct.benchmarks.table.Schema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The catalog: a row for each package of Debian 12's main component. */
public final class PackageLists {
  /** The columns of a row. */
  public static final Schema SCHEMA =
      Schema.of(
          new Column("id", ColumnType.ID),
          new Column("source", ColumnType.KEYWORD),
          new Column("version", ColumnType.KEYWORD),
          new Column("section", ColumnType.KEYWORD),
          new Column("priority", ColumnType.KEYWORD),
          new Column("arch", ColumnType.KEYWORD),
          new Column("multiarch", ColumnType.KEYWORD),
          new Column("homepage", ColumnType.KEYWORD),
          new Column("tags", ColumnType.KEYWORDS),
          new Column("depends", ColumnType.KEYWORDS),
          new Column("recommends", ColumnType.KEYWORDS),
          new Column("provides", ColumnType.KEYWORDS),
          new Column("size", ColumnType.LONG),
          new Column("installed", ColumnType.LONG),
          new Column("title", ColumnType.TEXT),
          new Column("body", ColumnType.TEXT),
          new Column("filename", ColumnType.STORED));

  private static final String ADVICE =
      "put Packages and Translation-en of Debian 12's main component in a folder, unpacked, and"
          + " run: benchmarks/run fetch catalog --from FOLDER";
  private static final String MAIN = "(.*_dists_bookworm_main_.*_)?";

  private PackageLists() {}

  /** Reads the lists in {@code folder}, or downloads them if it is null. */
  public static void read(@Nullable Path folder, IOConsumer<List<?>> out) throws IOException {
    if (folder != null && !Files.isDirectory(folder)) {
      throw new UserException(folder + ": no such folder; " + ADVICE);
    }
    Path lists = folder == null ? Apt.lists(ADVICE) : folder;
    Map<String, String> descriptions = new HashMap<>();
    stanzas(
        Apt.find(lists, MAIN + "Translation-en", ADVICE),
        fields -> descriptions.put(get(fields, "Description-md5"), get(fields, "Description-en")));
    Set<String> seen = new HashSet<>();
    stanzas(
        Apt.find(lists, MAIN + "Packages", ADVICE),
        fields -> {
          if (seen.add(get(fields, "Package"))) {
            String brief = get(fields, "Description");
            out.accept(
                row(fields, descriptions.getOrDefault(get(fields, "Description-md5"), brief)));
          }
        });
  }

  private static List<?> row(Map<String, String> fields, String description) {
    String name = get(fields, "Package");
    List<String> lines = description.lines().filter(line -> !line.equals(".")).toList();
    return List.of(
        name,
        fields.getOrDefault("Source", name).replaceFirst(" .*", ""),
        get(fields, "Version"),
        get(fields, "Section"),
        get(fields, "Priority"),
        get(fields, "Architecture"),
        get(fields, "Multi-Arch"),
        get(fields, "Homepage"),
        items(get(fields, "Tag"), "\\s.*"),
        packages(get(fields, "Depends")),
        packages(get(fields, "Recommends")),
        packages(get(fields, "Provides")),
        get(fields, "Size"),
        get(fields, "Installed-Size"),
        lines.stream().findFirst().orElse(""),
        lines.stream().skip(1).collect(Collectors.joining(" ")),
        get(fields, "Filename"));
  }

  /** The names in a list of relations, without their versions and architectures. */
  private static List<String> packages(String relations) {
    return items(relations, "[ :(].*");
  }

  private static List<String> items(String list, String droppedTail) {
    return Stream.of(list.split("[,|]", -1))
        .map(item -> item.strip().replaceFirst(droppedTail, ""))
        .filter(item -> !item.isEmpty())
        .distinct()
        .toList();
  }

  private static String get(Map<String, String> fields, String name) {
    return fields.getOrDefault(name, "");
  }

  /** A stanza is lines of "Name: value", where an indented line continues the value. */
  private static void stanzas(Path file, IOConsumer<Map<String, String>> out) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      Map<String, String> fields = new HashMap<>();
      String name = "";
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.isEmpty() && !fields.isEmpty()) {
          out.accept(fields);
          fields = new HashMap<>();
        } else if (line.startsWith(" ")) {
          fields.merge(name, "\n" + line.strip(), String::concat);
        } else if (line.contains(":")) {
          name = line.substring(0, line.indexOf(':'));
          fields.put(name, line.substring(name.length() + 1).strip());
        }
      }
      if (!fields.isEmpty()) {
        out.accept(fields);
      }
    }
  }
}
