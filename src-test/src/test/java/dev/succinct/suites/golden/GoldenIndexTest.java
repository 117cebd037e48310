package dev.succinct.suites.golden;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.postings.docs.CodingCensus;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Coding;
import dev.succinct.update.KeywordUpdates;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Indexes that earlier releases wrote open whole, and merge into today's format. */
class GoldenIndexTest {
  private static final String CURRENT = new SuccinctCodec().getName();

  private static List<String> expected;
  private static List<String> expectedMerged;

  @TempDir Path folder;

  static List<Golden> goldens() {
    return Golden.all(false);
  }

  @BeforeAll
  static void indexWithStock() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      GoldenContent.writeExpected(directory);
      expected = dump(DirectoryReader.open(directory));
      merge(directory, new IndexWriterConfig().setMergePolicy(new LogDocMergePolicy()));
      expectedMerged = dump(DirectoryReader.open(directory));
    }
  }

  @ParameterizedTest
  @MethodSource("goldens")
  void readsInFull(Golden golden) throws IOException {
    try (Directory directory = FSDirectory.open(golden.unpack(folder))) {
      assertIterableEquals(
          expected, dump(GoldenContent.updates().wrap(DirectoryReader.open(directory))));
      try (CheckIndex check = new CheckIndex(directory)) {
        assertTrue(check.checkIndex().clean);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("goldens")
  void hasEveryCodingDeletesAndPendingUpdates(Golden golden) throws IOException {
    Set<Coding> codings = EnumSet.allOf(Coding.class);
    // FAST never takes the treap, and two codings are there for speed, not to be the smallest.
    codings.removeAll(
        golden.mode() == Mode.FAST
            ? Set.of(Coding.TREAP)
            : Set.of(Coding.ELIAS_FANO, Coding.PACKED));
    try (Directory directory = FSDirectory.open(golden.unpack(folder));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      codings.removeAll(CodingCensus.of(reader.leaves().get(0).reader().terms("docs")));
      assertEquals(Set.of(), codings, "codings that the index lacks");
      assertTrue(KeywordUpdates.pendingDocs(reader) > 0);
      for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
        assertEquals(golden.codec(), segment.info.getCodec().getName());
        assertTrue(segment.hasDeletions());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("goldens")
  void mergesForward(Golden golden) throws IOException {
    try (Directory directory = FSDirectory.open(golden.unpack(folder))) {
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(new SuccinctCodec(golden.mode()))
              .setMergePolicy(new LogDocMergePolicy());
      merge(directory, GoldenContent.updates().configure(config));
      assertEquals(
          CURRENT, SegmentInfos.readLatestCommit(directory).info(0).info.getCodec().getName());
      assertIterableEquals(expectedMerged, dump(DirectoryReader.open(directory)));
    }
  }

  @ParameterizedTest
  @MethodSource("goldens")
  void onlyAnOlderLineNeedsBackwardCodecs(Golden golden) throws Exception {
    golden.unpack(folder);
    if (golden.codec().equals(CURRENT)) {
      assertEquals(3, segmentsSeenByCoreAndOurJar());
    } else {
      Throwable failure =
          assertThrows(InvocationTargetException.class, this::segmentsSeenByCoreAndOurJar);
      String message = failure.getCause().getMessage();
      assertTrue(message.contains("Add lucene-backward-codecs"), message);
    }
  }

  private int segmentsSeenByCoreAndOurJar() throws Exception {
    URL[] jars =
        Stream.of(Directory.class, SuccinctCodec.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader());
        Closeable directory =
            (Closeable)
                loader
                    .loadClass(FSDirectory.class.getName())
                    .getMethod("open", Path.class)
                    .invoke(null, folder)) {
      Class<?> readers = loader.loadClass(DirectoryReader.class.getName());
      Class<?> directories = loader.loadClass(Directory.class.getName());
      try (Closeable reader =
          (Closeable) readers.getMethod("open", directories).invoke(null, directory)) {
        return ((List<?>) readers.getMethod("leaves").invoke(reader)).size();
      }
    }
  }

  private static void merge(Directory directory, IndexWriterConfig config) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.forceMerge(1);
    }
  }

  private static List<String> dump(DirectoryReader reader) throws IOException {
    try (reader) {
      return Dump.of(reader);
    }
  }
}
