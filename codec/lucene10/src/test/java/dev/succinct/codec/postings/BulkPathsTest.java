package dev.succinct.codec.postings;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.FixedBitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lucene 10's bulk methods, mixed with single steps, against plain arrays. */
class BulkPathsTest {
  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource(Mode.class)
  void bulkCallsAgreeWithTheModel(Mode mode) throws IOException {
    for (int round = 0; round < SeededSets.rounds(2); round++) {
      for (int maxDoc : new int[] {300, 6_000, 30_000, 200_000}) {
        List<ModelList> lists = RandomLists.of(random, maxDoc);
        try (BareSegment segment =
            new BareSegment(mode, IndexOptions.DOCS_AND_FREQS, maxDoc, lists)) {
          for (int i = 0; i < lists.size(); i++) {
            walk(lists.get(i), segment.postings(i, null, PostingsEnum.FREQS), maxDoc);
          }
        }
      }
    }
  }

  private void walk(ModelList list, PostingsEnum postings, int maxDoc) throws IOException {
    int[] docs = list.docs();
    DocAndFloatFeatureBuffer buffer = new DocAndFloatFeatureBuffer();
    postings.nextDoc();
    int rank = 0;
    while (rank < docs.length) {
      int doc = docs[rank];
      assertEquals(doc, postings.docID());
      int upTo = doc + SeededSets.logUniform(random, Math.min(maxDoc, 8_192));
      switch (random.nextInt(6)) {
        case 0 -> {
          int offset = doc - random.nextInt(200);
          FixedBitSet expected = new FixedBitSet(upTo - offset + 1);
          for (; rank < docs.length && docs[rank] < upTo; rank++) {
            expected.set(docs[rank] - offset);
          }
          FixedBitSet actual = new FixedBitSet(expected.length());
          postings.intoBitSet(upTo, actual, offset);
          assertEquals(expected, actual);
        }
        case 1 -> {
          postings.nextPostings(upTo, buffer);
          assertEquals(doc < upTo, buffer.size > 0);
          for (int i = 0; i < buffer.size; i++, rank++) {
            assertTrue(docs[rank] < upTo);
            assertEquals(docs[rank], buffer.docs[i]);
            assertEquals(list.positions()[rank].length, buffer.features[i]);
          }
        }
        case 2 -> {
          int run = postings.docIDRunEnd() - doc;
          assertTrue(run >= 1);
          assertEquals(doc + run - 1, docs[rank + run - 1]);
        }
        case 3 -> assertEquals(list.positions()[rank].length, postings.freq());
        case 5 -> {
          int[] some = new int[1 + random.nextInt(300)];
          int size = ((ListEnum) postings).intoArray(upTo, some);
          for (int i = 0; i < size; i++, rank++) {
            assertTrue(docs[rank] < upTo);
            assertEquals(docs[rank], some[i]);
          }
          assertTrue(size == some.length || postings.docID() >= upTo);
        }
        default -> {
          postings.advance(upTo + 1);
          while (rank < docs.length && docs[rank] <= upTo) {
            rank++;
          }
        }
      }
    }
    assertEquals(NO_MORE_DOCS, postings.docID());
  }

  @Test
  void aRunAcrossBlocksIsReportedWholeFromTheDirectory() throws IOException {
    int end = 400 * ListFormat.BLOCK_SIZE;
    ModelList list =
        ModelList.random(
            random, IntStream.concat(IntStream.range(0, end), IntStream.of(90_000)).toArray());
    try (BareSegment segment =
        new BareSegment(Mode.FAST, IndexOptions.DOCS, 100_000, List.of(list))) {
      PostingsEnum postings = segment.postings(0, null, PostingsEnum.NONE);
      postings.advance(5);
      segment.directory.takeBytesRead();
      assertEquals(end, postings.docIDRunEnd());
      assertTrue(segment.directory.takeBytesRead() < 200);
    }
  }
}
