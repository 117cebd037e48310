package dev.succinct.update;

import static dev.succinct.update.Fixtures.TAGS;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a writing process at random moments. Its last commit must be whole. */
class KilledWriterTest {
  private static final int DOCS = 300;
  private static final String BATCH = "batch";

  @Test
  void theLastCommitIsWhole(@TempDir Path path) throws Exception {
    long seed = Long.getLong("tests.killSeed", 5);
    Random random = new Random(seed);
    for (int round = Boolean.getBoolean("tests.nightly") ? 40 : 2; round > 0; round--) {
      int acknowledged = runAndKill(path, random);
      try (Directory dir = FSDirectory.open(path)) {
        try (CheckIndex check = new CheckIndex(dir)) {
          assertTrue(check.checkIndex().clean);
        }
        try (DirectoryReader reader = Fixtures.updates().wrap(DirectoryReader.open(dir))) {
          int last = Integer.parseInt(reader.getIndexCommit().getUserData().get(BATCH));
          assertTrue(last >= acknowledged, last + " < " + acknowledged);
          Map<String, Set<String>> model = new HashMap<>();
          for (int batch = 0; batch <= last; batch++) {
            model.putAll(batch(batch));
          }
          ReaderOracle.check(reader, TAGS, model, random);
        }
      }
    }
  }

  private static int runAndKill(Path path, Random random) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                path.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      String line = null;
      for (int commits = 3 + random.nextInt(8); commits > 0; commits--) {
        line = out.readLine();
        assertNotNull(line, "the writer ended by itself");
      }
      Thread.sleep(random.nextInt(150));
      assertTrue(process.isAlive());
      process.toHandle().destroyForcibly();
      return Integer.parseInt(line);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  /** The first batch adds every doc, and each later one gives new values to some. */
  private static Map<String, Set<String>> batch(int number) {
    Random random = new Random(number);
    Map<String, Set<String>> values = new TreeMap<>();
    for (int i = 0; i < (number == 0 ? DOCS : 60); i++) {
      values.put(
          "d" + (number == 0 ? i : random.nextInt(DOCS)),
          Set.of("b" + number, ReaderOracle.randomValue(random)));
    }
    return values;
  }

  /** Goes on from the last commit, until it is killed or nobody reads its output. */
  static final class Writer {
    public static void main(String[] args) throws IOException {
      KeywordUpdates updates = Fixtures.updates();
      try (Directory dir = FSDirectory.open(Path.of(args[0]));
          IndexWriter writer = new IndexWriter(dir, updates.configure(Fixtures.config()));
          KeywordWriter keywords = updates.writer(writer)) {
        int number = 0;
        for (Map.Entry<String, String> data : writer.getLiveCommitData()) {
          number = Integer.parseInt(data.getValue()) + 1;
        }
        for (; !System.out.checkError(); number++) {
          for (Map.Entry<String, Set<String>> doc : batch(number).entrySet()) {
            String[] values = doc.getValue().toArray(String[]::new);
            if (number == 0 || doc.getKey().endsWith("77")) {
              keywords.updateDocument(doc.getKey(), Fixtures.doc(doc.getKey(), values));
            } else {
              keywords.set(doc.getKey(), TAGS, values);
            }
          }
          writer.setLiveCommitData(Map.of(BATCH, Integer.toString(number)).entrySet());
          keywords.commit();
          System.out.println(number);
        }
      }
    }
  }
}
