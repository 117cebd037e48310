package dev.succinct.codec.postings;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.impacts.ListImpacts;
import dev.succinct.compat.ImpactPairs;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Damage in the streams of a list that is long enough for all of them, hot windows included. A read
 * may give wrong docs, but they ascend within the segment, or else it ends in a {@link
 * CorruptIndexException}. With {@code -Dtests.nightly=true} every bit is flipped.
 */
class DamagedStreamsTest {
  private static final int DOCS = 4_200;

  private interface Read {
    void run() throws IOException;
  }

  private final Random random = SeededSets.random();

  @ParameterizedTest
  @CsvSource({"FAST, 9001", "FAST, 60001", "COMPACT, 9001"})
  void aFlippedBitOrAFilledStretch(Mode mode, int maxDoc) throws IOException {
    try (BareSegment segment = segment(mode, maxDoc)) {
      assertEquals(0, refusals(segment, maxDoc));
      for (DataFile file : List.of(DataFile.DOCS, DataFile.POSITIONS)) {
        byte[] bytes = segment.directory.content("_0." + file.extension);
        byte[] whole = bytes.clone();
        int start = CodecUtil.indexHeaderLength(file.codec, "");
        int end = bytes.length - CodecUtil.footerLength();
        int stride = Boolean.getBoolean("tests.nightly") ? 1 : (end - start) / 8;
        int noticed = 0;
        for (int bit = 8 * start; bit < 8 * end; bit += 1 + random.nextInt(stride)) {
          bytes[bit >>> 3] ^= (byte) (1 << (bit & 7));
          noticed += refusals(segment, maxDoc);
          if (bit % 8 == 0) {
            int to = Math.min(end, (bit >>> 3) + 1 + SeededSets.logUniform(random, end));
            Arrays.fill(bytes, bit >>> 3, to, (byte) -random.nextInt(2));
            noticed += refusals(segment, maxDoc);
          }
          System.arraycopy(whole, 0, bytes, 0, whole.length);
        }
        Arrays.fill(bytes, start, end, (byte) 0);
        assertTrue(noticed + refusals(segment, maxDoc) > 0);
        System.arraycopy(whole, 0, bytes, 0, whole.length);
      }
    }
  }

  /** Lucene skips to the end of a level, so one that ends before its target would never be left. */
  @Test
  void noFlippedBitMakesALevelOfBoundsEndBeforeTheOneBelow() throws IOException {
    int maxDoc = 60_001;
    try (BareSegment segment = segment(Mode.FAST, maxDoc)) {
      byte[] bytes = segment.directory.content("_0." + DataFile.DOCS.extension);
      int start = CodecUtil.indexHeaderLength(DataFile.DOCS.codec, "");
      int noticed = 0;
      for (int bit = 8 * start; bit < 8 * (bytes.length - CodecUtil.footerLength()); bit++) {
        bytes[bit >>> 3] ^= (byte) (1 << (bit & 7));
        noticed += refusals(List.of(() -> bounds(segment, false, maxDoc)));
        bytes[bit >>> 3] ^= (byte) (1 << (bit & 7));
      }
      assertTrue(noticed > 0);
    }
  }

  private BareSegment segment(Mode mode, int maxDoc) throws IOException {
    int[][] positions = new int[DOCS][];
    Arrays.setAll(positions, i -> SeededSets.uniform(random, 1 + random.nextInt(2), 12));
    ModelList list = new ModelList(SeededSets.uniform(random, DOCS, maxDoc), positions);
    long[] norms = random.longs(maxDoc, 1, 100).toArray();
    return new BareSegment(mode, DOCS_AND_FREQS_AND_POSITIONS, maxDoc, List.of(list), norms);
  }

  private static int refusals(BareSegment segment, int maxDoc) throws IOException {
    return refusals(
        List.of(
            () -> walk(segment.postings(0, null, PostingsEnum.POSITIONS), 0, maxDoc),
            () -> walk(segment.postings(0, null, PostingsEnum.POSITIONS), maxDoc / 300, maxDoc),
            () -> new FixedBitSet(maxDoc).or(segment.postings(0, null, PostingsEnum.NONE)),
            () -> batches((ListEnum) segment.postings(0, null, PostingsEnum.FREQS), maxDoc),
            () -> bounds(segment, false, maxDoc),
            () -> bounds(segment, true, maxDoc),
            () -> probe(segment.fid(0))));
  }

  private static int refusals(List<Read> reads) throws IOException {
    int refused = 0;
    for (Read read : reads) {
      try {
        read.run();
      } catch (CorruptIndexException e) {
        refused++;
      } catch (UncheckedIOException e) {
        assertInstanceOf(CorruptIndexException.class, e.getCause());
        refused++;
      }
    }
    return refused;
  }

  private static void walk(PostingsEnum docs, int stride, int maxDoc) throws IOException {
    for (int target = 0; ; target = docs.docID() + 1 + stride) {
      int doc = stride == 0 ? docs.nextDoc() : docs.advance(target);
      if (doc == NO_MORE_DOCS) {
        return;
      }
      assertTrue(doc >= target && doc < maxDoc && docs.freq() > 0);
      for (int i = docs.freq(); i > 0; i--) {
        docs.nextPosition();
      }
    }
  }

  private static void batches(ListEnum docs, int maxDoc) throws IOException {
    int[] batch = new int[300];
    float[] freqs = new float[batch.length];
    int last = -1;
    for (docs.nextDoc(); docs.docID() != NO_MORE_DOCS; ) {
      int size = docs.nextBatch(docs.docID() + 700, batch, freqs);
      assertTrue(size > 0);
      for (int i = 0; i < size; last = batch[i++]) {
        assertTrue(batch[i] > last && batch[i] < maxDoc && freqs[i] >= 1);
      }
    }
  }

  private static void bounds(BareSegment segment, boolean hot, int maxDoc) throws IOException {
    StoredList list = new StoredList(segment.files);
    list.reset(segment.refs.get(0), new Features(true, true, false, false));
    ListImpacts impacts = list.impacts();
    if (hot) {
      impacts.preferHotWindows();
    }
    for (int target = 0; target >= 0 && target < maxDoc; target = impacts.end() + 1) {
      impacts.moveTo(target, -1);
      for (int level = 0; level < impacts.levels(); level++) {
        assertTrue(impacts.upTo(level) >= (level == 0 ? target : impacts.upTo(level - 1)));
        impacts.read(level, new ImpactPairs());
      }
    }
  }

  private static void probe(Fid set) {
    for (int i = 0; i < set.size(); i += 29) {
      int doc = set.select(i);
      assertTrue(doc >= 0 && doc < set.universe());
      int rank = set.rank(doc);
      assertTrue(rank >= 0 && rank <= set.size());
      assertTrue(set.predecessor(doc) < set.universe());
    }
    set.addTo(new long[FixedBitSet.bits2words(set.universe())]);
  }
}
