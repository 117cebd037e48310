package dev.succinct.compat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.succinct.fid.Fid;
import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;

/**
 * Fails when a Lucene release adds a method to a type that we extend or implement, or a constant to
 * an enum that we use. A method with a default body would otherwise slip past our wrappers unseen.
 *
 * <p>Each Lucene line has a file of what was considered, whose first line names the release. Once
 * the additions that this test lists are dealt with, {@code -Dsurface.record=true} rewrites it.
 */
class LuceneSurfaceTest {
  private static final Path FILE = Path.of("src", "test", "lucene-surface.txt");
  private static final Pattern LUCENE_TYPE = Pattern.compile("org/apache/lucene/[\\w/$]+");

  /** The members of each type, as of one release. */
  private record Surface(Version release, Map<String, Set<String>> types) {
    static Surface parse(List<String> lines) throws ParseException {
      Map<String, Set<String>> types = new TreeMap<>();
      Set<String> members = new TreeSet<>();
      for (String line : lines.subList(1, lines.size())) {
        if (line.startsWith(" ")) {
          members.add(line.strip());
        } else {
          members = new TreeSet<>();
          types.put(line, members);
        }
      }
      return new Surface(Version.parse(lines.get(0)), types);
    }

    List<String> lines() {
      List<String> lines = new ArrayList<>(List.of(release.toString()));
      types.forEach(
          (type, members) -> {
            lines.add(type);
            members.forEach(member -> lines.add("  " + member));
          });
      return lines;
    }

    /**
     * A type that the file lacks counts only on a later release. On the same one, whoever started
     * to use it had all its members before them.
     */
    List<String> additionsTo(Surface considered) {
      List<String> additions = new ArrayList<>();
      types.forEach(
          (type, members) -> {
            Set<String> unlisted = release.equals(considered.release) ? members : Set.of();
            Set<String> known = considered.types.getOrDefault(type, unlisted);
            members.stream()
                .filter(member -> !known.contains(member))
                .forEach(member -> additions.add(type + " " + member));
          });
      return additions;
    }
  }

  @Test
  void everyMethodAndConstantHasBeenConsidered() throws Exception {
    Surface now = new Surface(Version.LATEST, usedTypes());
    if (Boolean.getBoolean("surface.record")) {
      Files.write(FILE, now.lines(), UTF_8);
    }
    Surface considered = Surface.parse(Files.readAllLines(FILE, UTF_8));
    assumeTrue(now.release().onOrAfter(considered.release()), "an older Lucene adds nothing");
    assertTrue(now.types().get("index.MergePolicy$OneMerge").contains("wrapForMerge(CodecReader)"));
    assertTrue(now.types().get("index.IndexOptions").contains("DOCS"));
    assertEquals(
        List.of(),
        now.additionsTo(considered),
        "Make our subclasses and switches right for these, then run with -Dsurface.record=true");
  }

  @Test
  void anAdditionIsNoticed() throws ParseException {
    Surface considered = Surface.parse(List.of("9.12.0", "A", "  old()"));
    List<String> types = List.of("A", "  added()", "  old()", "B", "  other()");
    for (String release : List.of("9.12.0", "9.12.1")) {
      Surface now = Surface.parse(Stream.concat(Stream.of(release), types.stream()).toList());
      assertEquals(
          release.equals("9.12.0") ? List.of("A added()") : List.of("A added()", "B other()"),
          now.additionsTo(considered));
    }
  }

  /** Reads every class of the jar, anonymous ones too. */
  private static Map<String, Set<String>> usedTypes() throws Exception {
    Path root = Path.of(Fid.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Map<String, Set<String>> types = new TreeMap<>();
    Set<String> mentioned = new TreeSet<>();
    try (Stream<Path> files = Files.walk(root.resolve("dev"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        load(name.substring(0, name.lastIndexOf('.')))
            .ifPresent(ours -> addSupertypes(ours, types));
        LUCENE_TYPE
            .matcher(Files.readString(file, ISO_8859_1))
            .results()
            .forEach(found -> mentioned.add(found.group().replace('/', '.')));
      }
    }
    for (String name : mentioned) {
      load(name)
          .filter(Class::isEnum)
          .ifPresent(type -> types.put(shortName(type), constants(type)));
    }
    return types;
  }

  /** Empty for a class that belongs to another Lucene release than the one that runs. */
  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, Fid.class.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return Optional.empty();
    }
  }

  private static void addSupertypes(Class<?> type, Map<String, Set<String>> types) {
    if (type.getName().startsWith("org.apache.lucene.")) {
      types.computeIfAbsent(shortName(type), name -> overridable(type));
    }
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(parent -> addSupertypes(parent, types));
  }

  /** Static and final methods are left out: they can only call the ones that are listed. */
  private static Set<String> overridable(Class<?> type) {
    Set<String> methods = new TreeSet<>();
    for (Method method : type.getDeclaredMethods()) {
      int flags = method.getModifiers();
      if ((Modifier.isPublic(flags) || Modifier.isProtected(flags))
          && !Modifier.isStatic(flags)
          && !Modifier.isFinal(flags)
          && !method.isSynthetic()) {
        methods.add(
            Stream.of(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", method.getName() + "(", ")")));
      }
    }
    return methods;
  }

  private static Set<String> constants(Class<?> type) {
    return Stream.of(type.getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String shortName(Class<?> type) {
    return type.getName().substring("org.apache.lucene.".length());
  }
}
