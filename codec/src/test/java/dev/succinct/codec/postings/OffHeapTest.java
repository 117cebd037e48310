package dev.succinct.codec.postings;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.PostingsEnum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A query reads and allocates in proportion to what it asks for, and not to the list. */
class OffHeapTest {
  private static final int MAX_DOC = 2_000_000;
  private static final int DOCS = 100_000;

  /** Room for one block with its directory rows and a chunk of positions. */
  private static final int ONE_BLOCK = 2_000;

  private final Random random = SeededSets.random();
  private final ModelList list =
      ModelList.random(random, SeededSets.uniform(random, DOCS, MAX_DOC));

  private BareSegment write(Mode mode) throws IOException {
    return new BareSegment(mode, DOCS_AND_FREQS_AND_POSITIONS, MAX_DOC, List.of(list));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aQueryReadsOneBlock(Mode mode) throws IOException {
    try (BareSegment segment = write(mode)) {
      assertRead(segment, 400, "opening the files");
      Fid set = segment.fid(0);
      assertEquals(DOCS, set.size());
      assertRead(segment, 0, "opening a list");
      for (int round = 0; round < 50; round++) {
        int rank = random.nextInt(DOCS);
        int doc = list.docs()[rank];
        assertEquals(doc, segment.fid(0).select(rank));
        assertRead(segment, ONE_BLOCK, "select");
        assertEquals(rank, segment.fid(0).rank(doc));
        assertRead(segment, ONE_BLOCK, "rank");
        PostingsEnum postings = segment.postings(0, null, PostingsEnum.POSITIONS);
        assertEquals(doc, postings.advance(doc));
        assertEquals(list.positions()[rank][0], postings.nextPosition());
        assertRead(segment, ONE_BLOCK, "a position");
      }
    }
  }

  private static void assertRead(BareSegment segment, int most, String what) {
    long bytes = segment.directory.takeBytesRead();
    assertTrue(bytes <= most, what + " read " + bytes + " bytes");
  }

  /** In COMPACT, a treap block takes a short-lived cursor. */
  @Test
  void aReusedEnumAllocatesNothingInFastMode() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (BareSegment segment = write(Mode.FAST)) {
      PostingsEnum postings = segment.postings(0, null, PostingsEnum.POSITIONS);
      long first = sum(postings);
      long before = threads.getCurrentThreadAllocatedBytes();
      long second = sum(segment.postings(0, postings, PostingsEnum.POSITIONS));
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;
      assertEquals(first, second);
      // Less than the smallest object for each block.
      assertTrue(allocated < 16 * ListFormat.blocks(DOCS), allocated + " bytes");
    }
  }

  private static long sum(PostingsEnum postings) throws IOException {
    long sum = 0;
    for (int doc = postings.nextDoc();
        doc != PostingsEnum.NO_MORE_DOCS;
        doc = doc % 7 == 0 ? postings.advance(doc + 100) : postings.nextDoc()) {
      for (int i = postings.freq(); i > 0; i--) {
        sum += postings.nextPosition();
      }
    }
    return sum;
  }
}
