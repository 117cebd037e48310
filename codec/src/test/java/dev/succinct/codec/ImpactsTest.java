package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.Postings;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Score bounds, against those of the stock codec on the same documents. */
class ImpactsTest {
  private static final int DOCS = 30_000;
  private static DirectoryReader stock;
  private static DirectoryReader ours;

  @BeforeAll
  static void index() throws IOException {
    stock = index(Postings.stockCodec());
    ours = index(new SuccinctCodec());
  }

  @AfterAll
  static void close() throws IOException {
    stock.close();
    ours.close();
  }

  private static DirectoryReader index(Codec codec) throws IOException {
    Random random = SeededSets.random();
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setRAMBufferSizeMB(128);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int doc = 0; doc < DOCS; doc++) {
        String text =
            "word ".repeat(1 + (int) (random.nextExponential() / 2))
                + "pad ".repeat(random.nextInt(40));
        writer.addDocument(
            List.of(
                new TextField("body", text, Field.Store.NO),
                new StringField("tag", doc % 500 == 0 ? "rare" : "common", Field.Store.NO),
                new StringField("tag", doc == 0 ? "only" : "common", Field.Store.NO)));
      }
      return DirectoryReader.open(writer);
    }
  }

  private static Scorer scorer(DirectoryReader reader, Query query) throws IOException {
    ScorerSupplier supplier =
        new IndexSearcher(reader)
            .createWeight(query, ScoreMode.TOP_SCORES, 1)
            .scorerSupplier(reader.leaves().get(0));
    supplier.setTopLevelScoringClause();
    return supplier.get(Long.MAX_VALUE);
  }

  @Test
  void boundsPruneAtLeastAsWellAsStock() throws IOException {
    Query query = new TermQuery(new Term("body", "word"));
    float tenth = new IndexSearcher(stock).search(query, 10).scoreDocs[9].score;
    int stockVisits = visits(scorer(stock, query), tenth);
    int ourVisits = visits(scorer(ours, query), tenth);
    assertTrue(stockVisits < DOCS / 2, "the query must allow pruning");
    assertTrue(ourVisits >= 10 && ourVisits <= stockVisits, ourVisits + " against " + stockVisits);
  }

  /** How many docs are left to score once only {@code least} and better can compete. */
  private static int visits(Scorer scorer, float least) throws IOException {
    scorer.setMinCompetitiveScore(least);
    int visits = 0;
    while (scorer.iterator().nextDoc() < DOCS) {
      visits++;
    }
    return visits;
  }

  @Test
  void aFieldWithoutFrequenciesReportsOne() throws IOException {
    for (String tag : List.of("only", "rare", "common")) {
      Scorer scorer = scorer(ours, new TermQuery(new Term("tag", tag)));
      float bound = scorer.getMaxScore(scorer.advanceShallow(0));
      scorer.iterator().nextDoc();
      assertEquals(scorer.score(), bound, tag);
    }
  }
}
