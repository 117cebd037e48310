package dev.succinct.update.companion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * Takes any bytes as a stored update. They are either refused, or are the one encoding of a set
 * that a reader shows and a merge folds.
 */
public final class OverlayFuzzer {
  private OverlayFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    OverlayValue value;
    try {
      value = OverlayValue.decode(data, "fuzz");
    } catch (CorruptIndexException | IndexFormatTooNewException refused) {
      return;
    }
    assertArrayEquals(data, value.encode());
    checkInIndex(data, value.terms());
  }

  private static void checkInIndex(byte[] data, List<BytesRef> terms) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMergeScheduler(new SerialMergeScheduler())
            .setMergePolicy(KeywordUpdates.folding(NoMergePolicy.INSTANCE));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(List.of(new KeywordField("tags", "b", Field.Store.NO)));
      writer.addDocument(
          List.of(
              new KeywordField("tags", "a", Field.Store.NO),
              new BinaryDocValuesField(new Companion("tags", 0).name(), new BytesRef(data))));
      try (DirectoryReader wrapped = new Overlays().wrap(DirectoryReader.open(writer))) {
        checkSecondDoc(wrapped, terms);
      }
      writer.forceMerge(1);
      try (DirectoryReader folded = DirectoryReader.open(writer)) {
        checkSecondDoc(folded, terms);
      }
    }
  }

  private static void checkSecondDoc(DirectoryReader reader, List<BytesRef> terms)
      throws IOException {
    LeafReader leaf = reader.leaves().get(0).reader();
    assertEquals(terms, SegmentOverlay.read(leaf.getSortedSetDocValues("tags"), 1));
    for (BytesRef term : terms) {
      assertTrue(DocSets.of(leaf, new Term("tags", term)).contains(1));
    }
  }
}
