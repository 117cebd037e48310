package dev.succinct.suites;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import dev.succinct.codec.DocSets;
import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.similarities.RawTFSimilarity;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Cases that have broken other engines, in each mode. */
public class ListBoundariesTest extends LuceneTestCase {
  private static final String TEXT = "text";
  private static final String KEYWORDS = "keywords";

  private final Mode mode;

  public ListBoundariesTest(Mode mode) {
    this.mode = mode;
  }

  @ParametersFactory
  public static List<Object[]> modes() {
    return Stream.of(Mode.values()).map(mode -> new Object[] {mode}).toList();
  }

  /** One and two blocks, the first list with a second level of impacts, and a whole group. */
  public void testLengthsAroundBlocksAgainstStock() throws IOException {
    checkLengthsAround(TestUtil.getDefaultCodec(), 128, 256, 7 * 128, 8 * 128, 32 * 128);
  }

  public void testLengthsAroundBlocksAgainstSimpleText() throws IOException {
    checkLengthsAround(new SimpleTextCodec(), 128, 256);
  }

  private void checkLengthsAround(Codec reference, int... multiples) throws IOException {
    int[] lengths = IntStream.of(multiples).flatMap(n -> IntStream.of(n - 1, n, n + 1)).toArray();
    List<StringBuilder> texts =
        Stream.generate(StringBuilder::new).limit(lengths[lengths.length - 1] + 50).toList();
    for (int length : lengths) {
      List<StringBuilder> shuffled = new ArrayList<>(texts);
      Collections.shuffle(shuffled, random());
      for (int i = 0; i < length; i++) {
        texts.get(i).append(" first").append(length);
        texts.get(texts.size() - 1 - i).append(" last").append(length);
        shuffled.get(i).append((" spread" + length).repeat(1 + i % 3));
      }
    }
    try (Duel duel = index(reference, texts)) {
      duel.assertSameLists();
      for (int length : lengths) {
        for (String word : List.of("first" + length, "last" + length, "spread" + length)) {
          assertEquals(length, duel.assertSameHits(new TermQuery(new Term(TEXT, word))));
          assertEquals(length, duel.assertSameHits(new TermQuery(new Term(KEYWORDS, word))));
          duel.assertSameHits(new PhraseQuery(2, TEXT, word, "spread" + length));
        }
      }
    }
  }

  /** The similarity scores a doc by its frequency, so a scorer's bound is the impacts' own. */
  public void testImpactsOfADocsOnlyFieldReportFrequencyOne() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(1100, "long long long"));
    texts.set(3, "single single short short");
    texts.set(900, "short");
    try (Duel duel = index(TestUtil.getDefaultCodec(), texts)) {
      IndexSearcher searcher = new IndexSearcher(duel.ourReader());
      searcher.setSimilarity(new RawTFSimilarity());
      for (String word : List.of("single", "short", "long")) {
        Query query = new TermQuery(new Term(KEYWORDS, word));
        duel.assertSameHits(query);
        Scorer scorer =
            searcher
                .createWeight(query, ScoreMode.TOP_SCORES, 1)
                .scorer(duel.ourReader().leaves().get(0));
        for (int doc; (doc = scorer.iterator().nextDoc()) != PostingsEnum.NO_MORE_DOCS; ) {
          assertEquals(word, 1, scorer.score(), 0);
          assertEquals(word, 1, scorer.getMaxScore(scorer.advanceShallow(doc)), 0);
        }
      }
    }
  }

  public void testRankBelowTheFirstKeyAndSelectAtSize() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(10, "other"));
    texts.add("n1 n2 n300");
    texts.add("n2 n300");
    texts.addAll(Collections.nCopies(298, "n300"));
    try (Duel duel = index(TestUtil.getDefaultCodec(), texts)) {
      LeafReader segment = getOnlyLeafReader(duel.ourReader());
      for (int size : new int[] {0, 1, 2, 300}) {
        Fid set = DocSets.direct(segment, new Term(KEYWORDS, "n" + size));
        assertEquals(size, set.size());
        for (int doc = 0; doc <= 10; doc++) {
          assertEquals(0, set.rank(doc));
        }
        expectThrows(IndexOutOfBoundsException.class, () -> set.rank(-1));
        expectThrows(IndexOutOfBoundsException.class, () -> set.select(-1));
        expectThrows(IndexOutOfBoundsException.class, () -> set.select(size));
      }
    }
  }

  /** One segment, with each text in a field with positions and in a DOCS-only one with norms. */
  private Duel index(Codec reference, List<? extends CharSequence> texts) throws IOException {
    FieldType docsOnly = new FieldType(TextField.TYPE_NOT_STORED);
    docsOnly.setIndexOptions(IndexOptions.DOCS);
    Duel duel = new Duel(reference, new SuccinctCodec(mode), config -> {});
    for (CharSequence text : texts) {
      List<Field> document =
          List.of(
              new TextField(TEXT, text.toString(), Field.Store.NO),
              new Field(KEYWORDS, text.toString(), docsOnly));
      duel.change(writer -> writer.addDocument(document));
    }
    duel.refresh(true);
    return duel;
  }
}
