package dev.succinct.suites;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctDocValuesFormat;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import dev.succinct.suites.RandomQueries.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.LogMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** Random histories of adds, updates, deletes and merges give a reference codec's answers. */
public abstract class DuelTestCase extends LuceneTestCase {
  private static final int ROUNDS = 3;

  /** The codec to agree with. */
  abstract Codec reference();

  /** About how many documents a history adds. */
  abstract int docs();

  public void testFast() throws IOException {
    play(false, false, new SuccinctCodec());
  }

  public void testCompactInCompoundFiles() throws IOException {
    play(false, true, new SuccinctCodec(Mode.COMPACT));
  }

  public void testSortedIndex() throws IOException {
    play(true, random().nextBoolean(), new SuccinctCodec(anyMode()));
  }

  /** Stock segments, our formats inside the stock codec, and our codec with stock fields. */
  public void testMixedSegmentsAndFields() throws IOException {
    PostingsFormat stock = TestUtil.getDefaultPostingsFormat();
    DocValuesFormat stockValues = TestUtil.getDefaultDocValuesFormat();
    Codec someFields =
        new SuccinctCodec(anyMode()) {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return field.startsWith("P") ? stock : super.getPostingsFormatForField(field);
          }

          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.equals(RandomDocs.ID)
                ? stockValues
                : super.getDocValuesFormatForField(field);
          }
        };
    List<Codec> codecs =
        new ArrayList<>(List.of(TestUtil.getDefaultCodec(), insideStock(anyMode()), someFields));
    Collections.shuffle(codecs, random());
    play(random().nextBoolean(), random().nextBoolean(), codecs.toArray(Codec[]::new));
  }

  private static Codec insideStock(Mode mode) {
    PostingsFormat ours = new SuccinctPostingsFormat(mode);
    DocValuesFormat values = new SuccinctDocValuesFormat(anyMode());
    Codec stock = TestUtil.getDefaultCodec();
    return new FilterCodec(stock.getName(), stock) {
      @Override
      public PostingsFormat postingsFormat() {
        return new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return ours;
          }
        };
      }

      @Override
      public DocValuesFormat docValuesFormat() {
        return new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return values;
          }
        };
      }
    };
  }

  private static Mode anyMode() {
    return random().nextBoolean() ? Mode.FAST : Mode.COMPACT;
  }

  /** Each round writes with the next of {@code codecs}, and the last ends in one segment. */
  private void play(boolean sorted, boolean compound, Codec... codecs) throws IOException {
    Random random = new Random(random().nextLong());
    RandomDocs docs = new RandomDocs(random.nextLong());
    int perRound = docs() * (TEST_NIGHTLY ? 10 : 1) * RANDOM_MULTIPLIER / ROUNDS;
    int buffered = TestUtil.nextInt(random, perRound / 5, perRound);
    int mergeFactor = TestUtil.nextInt(random, 2, 5);
    Sort sort =
        new Sort(new SortField(RandomDocs.ORDER, SortField.Type.LONG, random.nextBoolean()));
    Set<Kind> matched = EnumSet.noneOf(Kind.class);
    try (Duel duel =
        new Duel(
            reference(),
            codecs[0],
            config -> {
              config.setMaxBufferedDocs(buffered).setUseCompoundFile(compound);
              config.getMergePolicy().setNoCFSRatio(compound ? 1 : 0);
              ((LogMergePolicy) config.getMergePolicy()).setMergeFactor(mergeFactor);
              if (sorted) {
                config.setIndexSort(sort);
              }
            })) {
      for (int round = 0; round < ROUNDS; round++) {
        if (codecs.length > 1 || random.nextInt(3) == 0) {
          duel.restart(codecs[round % codecs.length]);
        }
        for (int number = round * perRound; number < (round + 1) * perRound; number++) {
          write(duel, docs, number, random);
        }
        if (round == ROUNDS - 1) {
          duel.change(writer -> writer.forceMerge(1));
        }
        Query doomed = new RandomQueries(random).next(Kind.PHRASE);
        duel.change(writer -> writer.deleteDocuments(doomed));
        duel.refresh(random.nextBoolean());
        duel.assertSameLists();
        search(duel, new RandomQueries(random), matched);
      }
    }
    assertEquals("the kinds of query that had hits", EnumSet.allOf(Kind.class), matched);
  }

  private static void write(Duel duel, RandomDocs docs, int number, Random random)
      throws IOException {
    int earlier = random.nextInt(number + 1);
    Term id = new Term(RandomDocs.ID, Integer.toString(earlier));
    switch (random.nextInt(20)) {
      case 0 -> duel.change(writer -> writer.deleteDocuments(id));
      case 1 -> duel.change(writer -> writer.updateDocument(id, docs.document(number, earlier)));
      case 2 -> {
        // Updates of doc values: of one doc or of many, and now and then to no value.
        Term docsToChange =
            random.nextInt(9) == 0 ? new Term(RandomDocs.WORDS, RandomDocs.anyWord(random)) : id;
        Long value = random.nextInt(5) == 0 ? null : (Long) (long) random.nextInt(2000);
        Field update =
            random.nextBoolean()
                ? new NumericDocValuesField(RandomDocs.NUMBER, value)
                : new BinaryDocValuesField(
                    RandomDocs.BYTES, value == null ? null : new BytesRef(value.toString()));
        duel.change(writer -> writer.updateDocValues(docsToChange, update));
      }
      default -> duel.change(writer -> writer.addDocument(docs.document(number, number)));
    }
  }

  private static void search(Duel duel, RandomQueries queries, Set<Kind> matched)
      throws IOException {
    for (Kind kind : Kind.values()) {
      // Go on until there was something to compare.
      for (int i = 0; i < 8 || (!matched.contains(kind) && i < 1000); i++) {
        Query query = queries.next(kind);
        if (duel.assertSameHits(query) > 0) {
          matched.add(kind);
        }
      }
      duel.assertSameOrder(queries.next(kind), queries.sort());
    }
  }
}
