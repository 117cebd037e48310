package dev.succinct.search.select;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.search.sets.AllDocs;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private static final int DOCS = 12_000;
  private static final long[] EXTREMES = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE};

  @Test
  void findsAnyRanksWhateverRoomItHasForNotes() throws IOException {
    Random random = new Random(System.getProperty("tests.seed", "0").hashCode());
    try (Directory dir = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(dir, new IndexWriterConfig().setMaxBufferedDocs(5000))) {
      for (int i = 0; i < DOCS; i++) {
        writer.addDocument(
            List.of(
                new NumericDocValuesField("few", EXTREMES[random.nextInt(EXTREMES.length)]),
                new SortedDocValuesField("many", new BytesRef("s" + random.nextInt(DOCS)))));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        SortField few = new SortField("few", SortField.Type.LONG, true);
        SortField many = new SortField("many", SortField.Type.STRING);
        for (Sort sort : List.of(new Sort(few), new Sort(many), new Sort(few, many))) {
          check(new IndexSearcher(reader), sort, random);
        }
      }
    }
  }

  private static void check(IndexSearcher searcher, Sort sort, Random random) throws IOException {
    ScoreDoc[] all = searcher.search(new MatchAllDocsQuery(), DOCS, sort).scoreDocs;
    List<LiveMatches> matches =
        searcher.getLeafContexts().stream()
            .map(leaf -> LiveMatches.of(leaf, new AllDocs(leaf.reader().maxDoc())))
            .toList();
    List<int[]> requests =
        List.of(
            new int[] {0},
            new int[] {DOCS - 1},
            IntStream.range(7000, 7300).toArray(),
            random.ints(10, 0, DOCS).sorted().toArray(),
            random.ints(300, 0, DOCS).sorted().toArray());
    for (int room : new int[] {0, 900, Selection.MAX_NOTES}) {
      for (int[] ranks : requests) {
        Deadline never = new Deadline(null, () -> {});
        Selection selection = new Selection(sort, searcher.getTaskExecutor(), never, room);
        assertEquals(
            Arrays.toString(Arrays.stream(ranks).mapToObj(rank -> all[rank]).toArray()),
            Arrays.toString(selection.at(matches, ranks)));
      }
    }
  }
}
