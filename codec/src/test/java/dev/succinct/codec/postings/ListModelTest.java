package dev.succinct.codec.postings;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.Fid;
import dev.succinct.fid.FidOracle;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            new int[] {
              1,
              ListFormat.BLOCK_SIZE + 1,
              5_056,
              20_000 + random.nextInt(512),
              10_000 + random.nextInt(3_000_000)
            }) {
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
    for (int head : new int[] {0, 1, 2, ListFormat.BLOCK_SIZE - 1, ListFormat.BLOCK_SIZE, 1_500}) {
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

  /** Groups of positions and blocks of frequencies on both sides of what is read in place. */
  @Test
  void hugeFrequenciesAndGapsAmongSmallOnes() throws IOException {
    List<ModelList> lists = new ArrayList<>();
    for (int freq : new int[] {4096 - 32, 4096 - 31, 4096 - 30, 1 << 15, (1 << 15) + 1}) {
      for (int gap : new int[] {1, 1 << 15}) {
        int[][] positions = new int[400][];
        Arrays.setAll(positions, i -> new int[] {i == 300 ? gap * 20_000 : i % 7 == 0 ? gap : 0});
        positions[200] = IntStream.range(0, freq).map(i -> i * gap).toArray();
        lists.add(new ModelList(SeededSets.uniform(random, positions.length, 2_000), positions));
      }
    }
    check(Mode.FAST, DOCS_AND_FREQS_AND_POSITIONS, 2_000, lists);
  }

  @Test
  void onlyADenseListWithoutLongRunsIsABitmap() throws IOException {
    List<ModelList> lists =
        Stream.of(
                SeededSets.uniform(random, 1_000, 12_000),
                SeededSets.uniform(random, 999, 12_000),
                IntStream.range(0, 12_000).filter(doc -> doc % 1_000 < 500).toArray())
            .map(docs -> ModelList.random(random, docs))
            .toList();
    for (Mode mode : Mode.values()) {
      try (BareSegment segment = new BareSegment(mode, IndexOptions.DOCS, 12_000, lists)) {
        for (int i = 0; i < lists.size(); i++) {
          DocWords words = DocWords.find(segment.postings(i, null, PostingsEnum.NONE));
          assertEquals(mode == Mode.FAST && i == 0, words != null);
          if (words != null) {
            long[] expected = new long[words.wordCount()];
            IntStream.of(lists.get(i).docs()).forEach(doc -> expected[doc >> 6] |= 1L << doc);
            long[] copied = new long[expected.length];
            words.copyWords(0, copied, copied.length);
            assertArrayEquals(expected, copied);
            assertArrayEquals(
                expected, IntStream.range(0, expected.length).mapToLong(words::word).toArray());
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5_000, 20_000})
  void threadsShareASet(int docs) throws IOException {
    ModelList list = ModelList.random(random, SeededSets.uniform(random, docs, 100_000));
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
