package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.Postings;
import dev.succinct.fid.FidOracle;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocSetsTest {
  private static final int MAX_DOC = 3_000;

  static List<Codec> codecs() {
    return List.of(
        new SuccinctCodec(Mode.FAST), new SuccinctCodec(Mode.COMPACT), Postings.stockCodec());
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void anySegmentAnswersAndKeepsDeletedDocs(Codec codec) throws IOException {
    int[] tagged = SeededSets.anyShape(SeededSets.random(), 700, MAX_DOC);
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig().setCodec(codec))) {
      for (int doc = 0; doc < MAX_DOC; doc++) {
        writer.addDocument(
            List.of(
                new StringField("id", Integer.toString(doc), Field.Store.NO),
                new StringField(
                    "tag", Arrays.binarySearch(tagged, doc) >= 0 ? "yes" : "no", Field.Store.NO)));
      }
      writer.deleteDocuments(new Term("id", Integer.toString(tagged[0])));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReader leaf = reader.leaves().get(0).reader();
        assertTrue(leaf.hasDeletions());
        FidOracle.check(tagged, MAX_DOC, DocSets.of(leaf, new Term("tag", "yes")));
        FidOracle.check(new int[] {42}, MAX_DOC, DocSets.of(leaf, new Term("id", "42")));
        FidOracle.check(new int[0], MAX_DOC, DocSets.of(leaf, new Term("tag", "absent")));
        FidOracle.check(new int[0], MAX_DOC, DocSets.of(leaf, new Term("absent", "yes")));
        assertEquals(
            codec instanceof SuccinctCodec, DocSets.direct(leaf, new Term("tag", "yes")) != null);
      }
    }
  }

  @Test
  void theCodecRefusesADelegateThatReadersWouldNotUse() {
    Exception e =
        assertThrows(
            IllegalArgumentException.class,
            () -> new SuccinctCodec(Mode.FAST, new SuccinctCodec()));
    assertTrue(e.getMessage().contains(Postings.stockCodec().getName()), e.getMessage());
  }
}
