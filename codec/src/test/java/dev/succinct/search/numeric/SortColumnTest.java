package dev.succinct.search.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our doc values turn a key into a doc by rank and select, and any others are bisected. */
class SortColumnTest {
  private static final int DOCS = 4000;

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false", "false, true"})
  void findsTheDocOfEachEdge(boolean ours, boolean descending) throws IOException {
    Random random = new Random(1);
    long[] times = random.longs(DOCS, -5000, 5000).toArray();
    long[] edges = random.longs(50, -6000, 6000).sorted().toArray();
    Codec codec = ours ? new SuccinctCodec() : TestUtil.getDefaultCodec();
    Sort sort = new Sort(new SortField("time", SortField.Type.LONG, descending));
    try (Directory dir = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(dir, new IndexWriterConfig().setCodec(codec).setIndexSort(sort))) {
      for (long time : times) {
        writer.addDocument(List.of(new NumericDocValuesField("time", time)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        CountingReader segment = new CountingReader(reader.leaves().get(0).reader());
        SortColumn column = SortColumn.of(segment, "time");
        segment.opened = 0;
        int[] expected = new int[edges.length];
        Arrays.setAll(
            expected,
            i -> (int) Arrays.stream(times).filter(t -> (t < edges[i]) != descending).count());
        assertArrayEquals(expected, column.boundaries(edges));
        // A bisection reads the values anew at each of its levels.
        assertEquals(ours ? 0 : 12, segment.opened);
      }
    }
  }

  private static final class CountingReader extends FilterLeafReader {
    int opened;

    CountingReader(LeafReader in) {
      super(in);
    }

    @Override
    public NumericDocValues getNumericDocValues(String field) throws IOException {
      opened++;
      return super.getNumericDocValues(field);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
