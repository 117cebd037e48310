package dev.succinct.suites.golden;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Damage in postings of version 0, which only a golden index has. A read may give wrong docs, but
 * they ascend within the segment, or else it ends in a {@link CorruptIndexException}.
 */
class DamagedGoldenTest {
  /** More than the header of any of the files. */
  private static final int HEADER_BYTES = 70;

  private static final int FLIPS = Boolean.getBoolean("tests.nightly") ? 3000 : 25;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aFlippedBit(Mode mode) throws IOException {
    new Golden(Golden.FIRST_RELEASE, "Succinct912", mode, false).unpack(folder);
    Random random = new Random(mode.ordinal());
    try (Directory directory = new NIOFSDirectory(folder);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader segment = reader.leaves().get(0).reader();
      assertEquals(0, refusals(segment));
      int noticed = 0;
      for (String extension : List.of("spd", "spp", "spx")) {
        Path path = folder.resolve("_0_Succinct912_0." + extension);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
          for (int i = 0; i < FLIPS; i++) {
            long at = random.nextLong(HEADER_BYTES, file.length() - CodecUtil.footerLength());
            int bit = 1 << random.nextInt(Byte.SIZE);
            flip(file, at, bit);
            noticed += refusals(segment);
            flip(file, at, bit);
          }
        }
      }
      assertTrue(noticed > 0);
    }
  }

  private static void flip(RandomAccessFile file, long at, int bit) throws IOException {
    file.seek(at);
    int flipped = file.read() ^ bit;
    file.seek(at);
    file.write(flipped);
  }

  private static int refusals(LeafReader segment) throws IOException {
    int refused = 0;
    for (String field : List.of("docs", "freqs", "positions", "extras")) {
      for (TermsEnum terms = segment.terms(field).iterator(); terms.next() != null; ) {
        try {
          walk(terms.impacts(PostingsEnum.ALL), 70, segment.maxDoc());
          walk(terms.impacts(PostingsEnum.ALL), 0, segment.maxDoc());
          Fid set = DocSets.of(segment, new Term(field, terms.term()));
          for (int i = 0; i < set.size(); i += 61) {
            assertTrue(set.rank(set.select(i)) <= set.size());
          }
        } catch (CorruptIndexException e) {
          refused++;
        } catch (UncheckedIOException e) {
          assertInstanceOf(CorruptIndexException.class, e.getCause());
          refused++;
        }
      }
    }
    return refused;
  }

  private static void walk(ImpactsEnum docs, int stride, int maxDoc) throws IOException {
    for (int target = 0; docs.advance(target) != NO_MORE_DOCS; target = docs.docID() + 1 + stride) {
      assertTrue(docs.docID() >= target && docs.docID() < maxDoc && docs.freq() > 0);
      for (int left = docs.freq(); left > 0 && docs.nextPosition() != -1; left--) {
        docs.getPayload();
      }
      if (stride > 0) {
        docs.advanceShallow(docs.docID());
        docs.getImpacts().getImpacts(0);
      }
    }
  }
}
