package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Frequencies that are scores, which Lucene 10.5 added, over the whole range of an int. */
class CustomFreqsTest {
  private static final int DOCS = 500;

  private static int freq(int doc) {
    return doc < 200 ? Integer.MAX_VALUE - doc : 1 << (doc % 31);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void theyAreFlushedMergedAndRead(Mode mode) throws IOException {
    Optional<IndexOptions> options =
        Arrays.stream(IndexOptions.values())
            .filter(option -> option.name().equals("DOCS_AND_CUSTOM_FREQS"))
            .findAny();
    assumeTrue(options.isPresent(), "this Lucene has no custom frequencies");
    FieldType type = new FieldType();
    type.setIndexOptions(options.get());
    try (Directory directory = new ByteBuffersDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(new SuccinctCodec(mode));
      config.setMergePolicy(new LogDocMergePolicy());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = 0; doc < DOCS; doc++) {
          writer.addDocument(List.of(new Field("scores", oneToken(freq(doc)), type)));
          if (doc == 0 || doc == 50) {
            writer.flush();
          }
        }
        writer.forceMerge(1);
      }
      try (CheckIndex check = new CheckIndex(directory)) {
        assertTrue(check.checkIndex().clean);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Terms terms = reader.leaves().get(0).reader().terms("scores");
        assertEquals(List.of(true, false), List.of(terms.hasFreqs(), terms.hasPositions()));
        PostingsEnum docs = reader.leaves().get(0).reader().postings(new Term("scores", "term"));
        for (int doc = 0; doc < DOCS; doc++) {
          assertEquals(doc, docs.nextDoc());
          assertEquals(freq(doc), docs.freq());
        }
      }
    }
  }

  private static TokenStream oneToken(int freq) {
    return new TokenStream() {
      private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
      private final TermFrequencyAttribute score = addAttribute(TermFrequencyAttribute.class);
      private boolean done;

      @Override
      public boolean incrementToken() {
        clearAttributes();
        term.append("term");
        score.setTermFrequency(freq);
        done = !done;
        return done;
      }
    };
  }
}
