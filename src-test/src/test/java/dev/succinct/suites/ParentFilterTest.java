package dev.succinct.suites;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.CheckJoinIndex;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ScoreMode;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinSortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BitSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link DocSets#bitSet} as the parent filter of lucene-join, against its cached bit sets. */
class ParentFilterTest {
  private static final Term PARENT = new Term("kind", "parent");
  private static final BitSetProducer OURS = leaf -> DocSets.bitSet(leaf.reader(), PARENT);
  private static final BitSetProducer STOCK = new QueryBitSetProducer(new TermQuery(PARENT));

  /** With few children the parents are a bitmap in FAST, and with many they are blocks. */
  @ParameterizedTest
  @CsvSource({"FAST, 4", "FAST, 40", "COMPACT, 4", ", 4"})
  void joinsGiveTheSameHits(Mode mode, int mostChildren) throws Exception {
    Codec codec = mode == null ? TestUtil.getDefaultCodec() : new SuccinctCodec(mode);
    try (DirectoryReader reader = index(codec, mostChildren)) {
      CheckJoinIndex.check(reader, OURS);
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      assertEquals(answers(searcher, STOCK), answers(searcher, OURS));
      for (LeafReaderContext leaf : reader.leaves()) {
        BitSet ours = OURS.getBitSet(leaf);
        assertSameBits(STOCK.getBitSet(leaf), ours);
        assertTrue(mode == null || ours.ramBytesUsed() < 100);
        assertThrows(UnsupportedOperationException.class, () -> ours.set(0));
        assertThrows(UnsupportedOperationException.class, ours::clear);
      }
    }
  }

  private static DirectoryReader index(Codec codec, int mostChildren) throws IOException {
    Random random = new Random(mostChildren);
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int family = 0; family < 700; family++) {
        Field id = new StringField("family", Integer.toString(family), Field.Store.NO);
        List<List<Field>> block = new ArrayList<>();
        for (int child = random.nextInt(mostChildren); child > 0; child--) {
          block.add(
              List.of(
                  id,
                  new StringField("size", "s" + random.nextInt(9), Field.Store.NO),
                  new SortedNumericDocValuesField("price", random.nextInt(1_000))));
        }
        block.add(
            List.of(
                id,
                new StringField(PARENT.field(), PARENT.text(), Field.Store.NO),
                new StringField("brand", "b" + random.nextInt(5), Field.Store.NO)));
        writer.addDocuments(block);
        if (family % 19 == 0) {
          writer.deleteDocuments(new Term("family", Integer.toString(random.nextInt(family + 1))));
        }
        if (family == 600) {
          writer.flush();
        }
      }
      return DirectoryReader.open(writer);
    }
  }

  private static List<String> answers(IndexSearcher searcher, BitSetProducer parents)
      throws IOException {
    Query size = new TermQuery(new Term("size", "s3"));
    Query brand = new TermQuery(new Term("brand", "b1"));
    List<Query> queries = new ArrayList<>();
    for (ScoreMode scores : ScoreMode.values()) {
      queries.add(new ToParentBlockJoinQuery(size, parents, scores));
    }
    queries.add(both(queries.get(0), brand));
    queries.add(both(new ToChildBlockJoinQuery(brand, parents), size));
    List<String> answers = new ArrayList<>();
    for (Query query : queries) {
      assertTrue(searcher.count(query) > 0);
      answers.add(searcher.count(query) + Arrays.toString(searcher.search(query, 50).scoreDocs));
    }
    Sort byChild =
        new Sort(
            new ToParentBlockJoinSortField(
                "price", SortField.Type.LONG, true, parents, new QueryBitSetProducer(size)));
    answers.add(Arrays.toString(searcher.search(brand, 50, byChild).scoreDocs));
    return answers;
  }

  private static Query both(Query first, Query second) {
    return new BooleanQuery.Builder().add(first, Occur.MUST).add(second, Occur.MUST).build();
  }

  private static void assertSameBits(BitSet expected, BitSet actual) throws Exception {
    assertEquals(expected.length(), actual.length());
    assertEquals(expected.cardinality(), actual.cardinality());
    // Lucene 9.12 has no nextClearBit.
    var clear =
        Arrays.stream(BitSet.class.getMethods())
            .filter(method -> method.getName().equals("nextClearBit"))
            .filter(method -> method.getParameterCount() == 2)
            .findAny();
    for (int i = 0; i < expected.length(); i++) {
      int end = Math.min(i + 1 + i % 7, expected.length());
      assertEquals(expected.get(i), actual.get(i));
      assertEquals(expected.prevSetBit(i), actual.prevSetBit(i));
      assertEquals(expected.nextSetBit(i), actual.nextSetBit(i));
      assertEquals(expected.nextSetBit(i, end), actual.nextSetBit(i, end));
      if (clear.isPresent()) {
        assertEquals(clear.get().invoke(expected, i, end), clear.get().invoke(actual, i, end));
      }
    }
  }
}
