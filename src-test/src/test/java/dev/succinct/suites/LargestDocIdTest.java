package dev.succinct.suites;

import dev.succinct.codec.DocSets;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/**
 * Gaps of 2^30 and more, and the largest doc ID. A writer would take minutes over so many docs, so
 * the postings of a small index are spread over the largest segment and handed to each format.
 */
public class LargestDocIdTest extends LuceneTestCase {
  private static final String FIELD = "text";
  private static final int MAX_DOC = IndexWriter.MAX_DOCS;
  private static final int CLUSTER = 400;

  /** Where each doc of the small index goes: to the start, 2^30 further on, or the very end. */
  private static final int[] DOC_IDS =
      IntStream.of(0, CLUSTER - 1 + (1 << 30), MAX_DOC - CLUSTER)
          .flatMap(first -> IntStream.range(first, first + CLUSTER))
          .toArray();

  public void testAgainstStockAndSimpleText() throws IOException {
    try (Directory directory = smallIndex();
        DirectoryReader small = DirectoryReader.open(directory)) {
      LeafReader source = getOnlyLeafReader(small);
      try (FieldsProducer stock = write(TestUtil.getDefaultPostingsFormat(), source);
          FieldsProducer text = write(new SimpleTextCodec().postingsFormat(), source)) {
        for (Mode mode : Mode.values()) {
          try (FieldsProducer ours = write(new SuccinctPostingsFormat(mode), source)) {
            Lists.assertSame(FIELD, stock.terms(FIELD), ours.terms(FIELD));
            Lists.assertSame(FIELD, text.terms(FIELD), ours.terms(FIELD));
            assertSameAnswers(largest(source, stock), largest(source, ours));
          }
        }
      }
    }
  }

  private static void assertSameAnswers(LeafReader stock, LeafReader ours) throws IOException {
    assertEquals(MAX_DOC - 1, DocSets.direct(ours, new Term(FIELD, "last")).select(0));
    for (TermsEnum terms = stock.terms(FIELD).iterator(); terms.next() != null; ) {
      String word = terms.term().utf8ToString();
      Term term = new Term(FIELD, word);
      Lists.assertRanks(word, Lists.docs(terms), MAX_DOC, DocSets.direct(ours, term));
      for (Query query : List.of(new TermQuery(term), new PhraseQuery(9, FIELD, "all", word))) {
        for (int top : new int[] {3, DOC_IDS.length}) {
          assertEquals(
              query.toString(),
              Duel.hits(new IndexSearcher(stock), query, top),
              Duel.hits(new IndexSearcher(ours), query, top));
        }
      }
    }
  }

  private static Directory smallIndex() throws IOException {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setOmitNorms(true);
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      int last = DOC_IDS.length - 1;
      for (int doc = 0; doc <= last; doc++) {
        String text =
            "all"
                + (doc == last ? " last" : "")
                + (doc == 0 || doc == last ? " ends" : "")
                + (doc < 127 || doc == last ? " gapends" : "")
                + (doc < 128 || doc >= 2 * CLUSTER ? " gapbetween" : "")
                + (doc >= CLUSTER ? " gapfirst" : "")
                + " some".repeat(random().nextInt(3))
                + (random().nextInt(50) == 0 ? " few" : "");
        writer.addDocument(List.of(new Field(FIELD, text, type)));
      }
    }
    return directory;
  }

  /** Writes the spread postings of {@code source} in a format, and opens them. */
  private static FieldsProducer write(PostingsFormat format, LeafReader source) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    FieldInfos fields = source.getFieldInfos();
    SegmentInfo info =
        new SegmentInfo(
            directory,
            Version.LATEST,
            Version.LATEST,
            "_0",
            MAX_DOC,
            false,
            false,
            TestUtil.getDefaultCodec(),
            Map.of(),
            StringHelper.randomId(),
            Map.of(),
            null);
    try (FieldsConsumer consumer =
        format.fieldsConsumer(
            new SegmentWriteState(
                InfoStream.NO_OUTPUT, directory, info, fields, null, IOContext.DEFAULT))) {
      consumer.write(spread(source.terms(FIELD)), null);
    }
    return format.fieldsProducer(new SegmentReadState(directory, info, fields, IOContext.DEFAULT));
  }

  private static Fields spread(Terms terms) {
    return new Fields() {
      @Override
      public Iterator<String> iterator() {
        return List.of(FIELD).iterator();
      }

      @Override
      public int size() {
        return 1;
      }

      @Override
      public Terms terms(String field) {
        return new FilterLeafReader.FilterTerms(terms) {
          @Override
          public TermsEnum iterator() throws IOException {
            return spread(in.iterator());
          }
        };
      }
    };
  }

  private static TermsEnum spread(TermsEnum terms) {
    return new FilterLeafReader.FilterTermsEnum(terms) {
      @Override
      public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
        return new FilterLeafReader.FilterPostingsEnum(in.postings(null, flags)) {
          @Override
          public int nextDoc() throws IOException {
            return in.nextDoc() == NO_MORE_DOCS ? NO_MORE_DOCS : DOC_IDS[in.docID()];
          }
        };
      }
    };
  }

  /** The largest segment, as far as a query on {@code postings} can tell. */
  private static LeafReader largest(LeafReader source, Fields postings) {
    return new FilterLeafReader(source) {
      @Override
      public int maxDoc() {
        return MAX_DOC;
      }

      @Override
      public int numDocs() {
        return MAX_DOC;
      }

      @Override
      public Terms terms(String field) throws IOException {
        return postings.terms(field);
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }
}
