package dev.succinct.search;

import static dev.succinct.search.RandomQueries.bool;
import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.MUST_NOT;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Fid;
import dev.succinct.search.Route.Path;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.terms.TermFormula;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Words and probes against Lucene's scorers, in a segment of several windows. */
class TermFormulaTest {
  private static final int DOCS = 40_001;
  private static final Deadline NEVER = new Deadline(null, () -> {});
  private static final Directory DIR = new ByteBuffersDirectory();
  private static DirectoryReader reader;

  /** Term {@code tN} is in one doc of {@code 3^N / 2}, and {@code rN} in a run. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    IndexWriterConfig config = new IndexWriterConfig().setCodec(new SuccinctCodec());
    try (IndexWriter writer = new IndexWriter(DIR, config)) {
      for (int i = 0; i < DOCS; i++) {
        List<Field> doc = new ArrayList<>();
        doc.add(new StringField("tag", "r" + i / 2001, Field.Store.NO));
        for (int n = 0; n < 8; n++) {
          if (random.nextDouble() < 0.6 / Math.pow(3, n)) {
            doc.add(new StringField("tag", "t" + n, Field.Store.NO));
          }
        }
        doc.add(new StringField("fate", "f" + random.nextInt(10), Field.Store.NO));
        writer.addDocument(doc);
      }
      writer.forceMerge(1);
      writer.deleteDocuments(new Term("fate", "f0"));
    }
    reader = DirectoryReader.open(DIR);
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(reader, DIR);
  }

  @Test
  void countsAndCollectsAsLuceneDoes() throws IOException {
    Random random = new Random(System.getProperty("tests.seed", "0").hashCode());
    LeafReader leaf = reader.leaves().get(0).reader();
    IndexSearcher stock = new IndexSearcher(leaf);
    stock.setQueryCache(null);
    for (int checked = 0; checked < 400; checked++) {
      Query query = RandomQueries.formula(random, 2);
      if (!TermFormula.accepts(query)) {
        continue;
      }
      int[] ends = random.ints(2, 0, DOCS + 1).sorted().toArray();
      DocSpan span = random.nextBoolean() ? new DocSpan(0, DOCS) : new DocSpan(ends[0], ends[1]);
      Bits live = random.nextBoolean() ? null : leaf.getLiveDocs();
      live = live != null && random.nextInt(4) == 0 ? new Views.CountedBits(live) : live;
      FixedBitSet expected = matches(stock, query, span, live);
      String what = query + " in " + span;
      assertEquals(
          expected.cardinality(), TermFormula.of(leaf, query, span).count(live, NEVER), what);
      DocBuffer docs = new DocBuffer(DOCS);
      TermFormula.of(leaf, query, span).collect(live, docs, NEVER);
      Fid set = docs.build().fid();
      FixedBitSet actual = new FixedBitSet(DOCS);
      set.addTo(actual.getBits());
      assertEquals(expected, actual, what);
    }
  }

  private static FixedBitSet matches(IndexSearcher stock, Query query, DocSpan span, Bits live)
      throws IOException {
    FixedBitSet bits = new FixedBitSet(DOCS);
    Scorer scorer =
        stock
            .createWeight(stock.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(stock.getLeafContexts().get(0));
    DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    for (int doc = docs.advance(span.from()); doc < span.to(); doc = docs.nextDoc()) {
      if (live == null || live.get(doc)) {
        bits.set(doc);
      }
    }
    return bits;
  }

  private static Query tag(String text) {
    return new TermQuery(new Term("tag", text));
  }

  @Test
  void frequentTermsAreCountedWithoutVisitingTheirDocs() throws IOException {
    AtomicLong touches = new AtomicLong();
    SuccinctSearcher searcher =
        new SuccinctSearcher(SpyReader.wrap(reader, touches, true), null, new MatchCache(0));
    for (Query query :
        List.of(
            tag("t0"),
            bool(tag("t0"), FILTER, tag("t1"), FILTER),
            bool(tag("t0"), SHOULD, tag("t1"), SHOULD),
            bool(tag("t0"), FILTER, tag("t1"), MUST_NOT),
            bool(tag("t0"), FILTER, tag("t6"), FILTER))) {
      assertEquals(Path.POSTINGS, searcher.matches(query).route().path(), query::toString);
      touches.set(0);
      assertEquals(new IndexSearcher(reader).count(query), searcher.count(query));
      assertTrue(touches.get() < 150, query + " touches " + touches);
    }
  }
}
