package dev.succinct.codec.postings;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.Fid;
import dev.succinct.fid.FidOracle;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The enum and the set of a list against plain arrays. */
class ListModelTest {
  private static final IndexOptions[] OPTIONS = {
    IndexOptions.DOCS, IndexOptions.DOCS_AND_FREQS, DOCS_AND_FREQS_AND_POSITIONS
  };

  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource(Mode.class)
  void listsOfEveryShapeAndLength(Mode mode) throws IOException {
    for (int round = 0; round < SeededSets.rounds(1); round++) {
      for (IndexOptions options : OPTIONS) {
        for (int maxDoc :
            new int[] {1, Layout.BLOCK_SIZE + 1, 5_000, 10_000 + random.nextInt(3_000_000)}) {
          check(mode, options, maxDoc, RandomLists.of(random, maxDoc));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void hugeGapsAndTheLargestDoc(Mode mode) throws IOException {
    int last = IndexWriter.MAX_DOCS - 1;
    List<ModelList> lists = new ArrayList<>(RandomLists.of(random, last + 1));
    for (int head : new int[] {0, 1, 2, Layout.BLOCK_SIZE - 1, Layout.BLOCK_SIZE, 1_500}) {
      for (int tail : new int[] {1, 2, 200}) {
        for (int end : new int[] {head + (1 << 30) + tail - 1, last}) {
          IntStream docs =
              IntStream.concat(
                  IntStream.range(0, head), IntStream.rangeClosed(end - tail + 1, end));
          lists.add(ModelList.random(random, docs.toArray()));
        }
      }
    }
    lists.add(
        new ModelList(
            new int[] {0, last},
            new int[][] {{IndexWriter.MAX_POSITION}, {0, IndexWriter.MAX_POSITION}}));
    check(mode, DOCS_AND_FREQS_AND_POSITIONS, last + 1, lists);
  }

  @Test
  void threadsShareASet() throws IOException {
    ModelList list = RandomLists.one(random, 5_000, 100_000);
    try (BareSegment segment =
        new BareSegment(Mode.FAST, IndexOptions.DOCS, 100_000, List.of(list))) {
      Fid set = segment.fid(0);
      IntStream.range(0, 16).parallel().forEach(task -> FidOracle.check(list.docs(), 100_000, set));
    }
  }

  @Test
  void theWriterRefusesDocsOutOfOrder() {
    List<ModelList> lists = List.of(ModelList.random(random, new int[] {7, 3}));
    Exception e =
        assertThrows(
            CorruptIndexException.class,
            () -> new BareSegment(Mode.FAST, IndexOptions.DOCS, 10, lists));
    assertTrue(e.getMessage().contains("after doc 7"), e.getMessage());
  }

  private void check(Mode mode, IndexOptions options, int maxDoc, List<ModelList> lists)
      throws IOException {
    try (BareSegment segment = new BareSegment(mode, options, maxDoc, lists)) {
      PostingsEnum postings = null;
      for (int i = 0; i < lists.size(); i++) {
        FidOracle.check(lists.get(i).docs(), maxDoc, segment.fid(i));
        for (int stride : new int[] {0, 3, 40, 700}) {
          IndexOptions wanted = OPTIONS[random.nextInt(options.ordinal())];
          int flags =
              wanted == IndexOptions.DOCS
                  ? PostingsEnum.NONE
                  : wanted == IndexOptions.DOCS_AND_FREQS
                      ? PostingsEnum.FREQS
                      : PostingsEnum.POSITIONS;
          postings = segment.postings(i, postings, flags);
          walk(lists.get(i), postings, flags, stride);
        }
      }
    }
  }

  /** Mixes steps and jumps of up to {@code stride} docs, and reads a part of what it meets. */
  private void walk(ModelList list, PostingsEnum postings, int flags, int stride)
      throws IOException {
    int[] docs = list.docs();
    int rank = -1;
    while (true) {
      int doc;
      if (stride == 0 || random.nextInt(4) == 0) {
        rank++;
        doc = postings.nextDoc();
      } else {
        rank = Math.min(docs.length, rank + 1 + random.nextInt(stride));
        int low = rank == 0 ? 0 : docs[rank - 1] + 1;
        int room = (rank == docs.length ? NO_MORE_DOCS : docs[rank]) - low;
        doc = postings.advance(low + SeededSets.logUniform(random, room));
      }
      assertEquals(rank == docs.length ? NO_MORE_DOCS : docs[rank], doc);
      assertEquals(doc, postings.docID());
      if (doc == NO_MORE_DOCS) {
        return;
      }
      if (flags != PostingsEnum.NONE && random.nextBoolean()) {
        int[] positions = list.positions()[rank];
        assertEquals(positions.length, postings.freq());
        int count = flags == PostingsEnum.POSITIONS ? random.nextInt(positions.length + 1) : 0;
        for (int i = 0; i < count; i++) {
          assertEquals(positions[i], postings.nextPosition());
        }
      }
    }
  }
}
