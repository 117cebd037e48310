package dev.succinct.suites.loading;

import static dev.succinct.suites.loading.Application.HITS;
import static dev.succinct.suites.loading.Application.runIn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The jar beside other releases of Lucene than the one that it was compiled against. */
class OtherLuceneTest {
  private static final boolean LUCENE_9 = Version.LATEST.major == 9;
  private static final String JAR = LUCENE_9 ? "succinct-codec" : "succinct-codec-lucene10";
  private static final String CURRENT = new SuccinctCodec().getName();
  private static final List<String> NAMES = List.of("Succinct912", "Succinct103", "Succinct104");
  private static final String EITHER =
      "use succinct-codec on Lucene 9.12, or succinct-codec-lucene10 on Lucene 10.3 to 10.6";

  @TempDir Path dir;

  static Stream<String> unsupported() {
    if (!LUCENE_9) {
      return Stream.of("9.11.1", "9.12.3", "10.2.2");
    }
    // Lucene 10 needs Java 21. UpgradeIT has this jar on it whichever JDK built the jar.
    return Runtime.version().feature() < 21
        ? Stream.of("8.11.4", "9.11.1")
        : Stream.of("8.11.4", "9.11.1", "10.2.2", "10.3.2");
  }

  @ParameterizedTest
  @MethodSource("unsupported")
  void onlyItsUsersAreRefused(String version) throws Throwable {
    String remedy =
        switch (version) {
          case "9.12.3" -> "use succinct-codec in its place";
          case "10.3.2" -> "use succinct-codec-lucene10 in its place";
          default -> EITHER;
        };
    try (URLClassLoader loader = beside(Jars.lucene(version))) {
      assertOnlyUsersAreRefused(loader, version, remedy);
    }
  }

  /** No such release exists, so today's is made to claim the number. */
  @ParameterizedTest
  @CsvSource({"minor, 13", "major, 11"})
  void aNewerLuceneIsRefusedToo(String part, int number) throws Throwable {
    try (URLClassLoader loader = beside(Jars.LUCENE)) {
      Object latest = loader.loadClass(Version.class.getName()).getField("LATEST").get(null);
      Field field = latest.getClass().getField(part);
      field.setAccessible(true);
      field.setInt(latest, number);
      assertRefused(loader, latest.toString(), EITHER);
    }
  }

  private void assertOnlyUsersAreRefused(ClassLoader loader, String version, String remedy)
      throws Throwable {
    assertEquals(HITS, runIn(loader, "stock", folder()));
    assertRefused(loader, version, remedy);
    if (version.startsWith(Version.LATEST.major + ".")) {
      Path index = folder();
      // Lucene 10.2 cannot read a commit of 10.6, and so would never come to ask for the codec.
      try (URLClassLoader oldest = beside(LUCENE_9 ? Jars.LUCENE : Jars.lucene("10.3.2"))) {
        runIn(oldest, LUCENE_9 ? "codec Succinct912" : "codec Succinct103", index);
      }
      assertEquals(
          sentence(version, remedy),
          assertThrows(IllegalStateException.class, () -> runIn(loader, "search", index))
              .getMessage());
    }
  }

  private void assertRefused(ClassLoader loader, String version, String remedy) {
    List<String> tasks = new ArrayList<>(List.of("values Succinct"));
    NAMES.forEach(
        name -> tasks.addAll(List.of("codec " + name, "open " + name, "postings " + name)));
    Stream.of("Codec", "Codec(COMPACT)", "PostingsFormat", "DocValuesFormat", "Searcher")
        .forEach(type -> tasks.add("new Succinct" + type));
    tasks.add("new KeywordUpdates");
    for (String task : tasks) {
      Throwable refusal =
          assertThrows(IllegalStateException.class, () -> runIn(loader, task, folder()), task);
      assertEquals(sentence(version, remedy), refusal.getMessage(), task);
    }
  }

  private static String sentence(String version, String remedy) {
    return JAR + " does not support Lucene " + version + ": " + remedy + ".";
  }

  /** This is what {@code -Dtests.codec} with the name of another release comes to. */
  @Test
  void writingUnderAnotherReleasesNameBlamesTheName() throws Throwable {
    try (URLClassLoader withoutBackwardCodecs = beside(Jars.LUCENE)) {
      for (ClassLoader loader : List.of(getClass().getClassLoader(), withoutBackwardCodecs)) {
        for (String name : NAMES) {
          assertEquals(HITS, runIn(loader, "postings " + name, folder()));
          if (!name.equals(CURRENT)) {
            String message =
                assertThrows(
                        UnsupportedOperationException.class,
                        () -> runIn(loader, "codec " + name, folder()))
                    .getMessage();
            assertTrue(message.startsWith(name + " is the codec's name on Lucene"), message);
            assertTrue(message.endsWith("use the name " + CURRENT + "."), message);
          }
        }
      }
    }
  }

  @Test
  void anIndexMovesFromLucene103ToTheNewestButNotBack() throws Throwable {
    assumeTrue(CURRENT.equals("Succinct104"));
    Path index = folder();
    try (URLClassLoader lucene103 = beside(Jars.lucene("10.3.2"))) {
      assertEquals(HITS, runIn(lucene103, "codec Succinct103", index));
      // This also deletes a doc of the old segment again, and adds a segment.
      assertEquals(2 * HITS, Application.run("codec Succinct104", index));
      String message =
          assertThrows(
                  IllegalArgumentException.class, () -> runIn(lucene103, "open Succinct104", index))
              .getMessage();
      assertTrue(message.endsWith("Lucene 10.3.2 is too old to open it."), message);
    }
  }

  /** Solr closes the loader from which Lucene took the formats; see {@code ClassPreloader}. */
  @ParameterizedTest
  @CsvSource({
    "postings, PostingsFormat",
    "values, DocValuesFormat",
    "codec, Codec PostingsFormat DocValuesFormat"
  })
  void aFormatOutlivesItsClassLoader(String verb, String services) throws Throwable {
    assumeTrue(Files.isRegularFile(Jars.OURS), "needs the jar, which mvn verify builds");
    try (URLClassLoader lucene =
        Jars.loader(ClassLoader.getPlatformClassLoader(), Jars.LUCENE, Jars.TESTS)) {
      try (URLClassLoader plugin = Jars.loader(lucene, Jars.OURS)) {
        for (String service : services.split(" ")) {
          lucene
              .loadClass("org.apache.lucene.codecs." + service)
              .getMethod("reload" + service + "s", ClassLoader.class)
              .invoke(null, plugin);
        }
      }
      String name = verb.equals("values") ? "Succinct" : CURRENT;
      assertEquals(HITS, runIn(lucene, verb + " " + name, folder()));
    }
  }

  private static URLClassLoader beside(Path lucene) throws IOException {
    return Jars.loader(ClassLoader.getPlatformClassLoader(), lucene, Jars.OURS, Jars.TESTS);
  }

  private Path folder() throws IOException {
    return Files.createTempDirectory(dir, "index");
  }
}
