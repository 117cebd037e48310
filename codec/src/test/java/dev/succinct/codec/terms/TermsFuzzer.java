package dev.succinct.codec.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.codec.keys.KeyShape;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;

/**
 * A Jazzer target for the files of keys and of states, as if their checksums had been forged. Each
 * four bytes of input change one byte between a header and a footer.
 */
public final class TermsFuzzer {
  private static final int MAX_DOC = 1000;

  /** Well above what a whole read allocates, and well below what a wild length asks for. */
  private static final long MAX_BYTES = 8 << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final CompiledAutomaton FUZZY =
      new CompiledAutomaton(new LevenshteinAutomata("theing", true).toAutomaton(2), true, false);

  /** A sound dictionary. */
  record Sample(FieldInfos fields, List<BytesRef> terms, List<byte[]> files) {}

  static final List<String> FILES = List.of("_0.stk", "_0.sts");

  /** One with symbols and every column, and one with plain keys in many blocks of equal heads. */
  static final List<Sample> SAMPLES =
      List.of(
          sample(
              KeyShape.WORDS,
              220,
              Mode.COMPACT,
              IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS),
          sample(KeyShape.EXTREMES, 400, Mode.FAST, IndexOptions.DOCS));

  private TermsFuzzer() {}

  private static Sample sample(KeyShape shape, int size, Mode mode, IndexOptions options) {
    try {
      Random random = new Random(1);
      EmptySegment segment =
          EmptySegment.in(new ByteBuffersDirectory(), MAX_DOC, EmptySegment.oneField(options));
      List<BytesRef> terms = shape.keys(random, size);
      ModelDictionary.random(random, terms, segment).write(segment, mode);
      List<byte[]> files = new ArrayList<>();
      for (String name : FILES) {
        try (IndexInput in = segment.directory().openInput(name, IOContext.DEFAULT)) {
          byte[] bytes = new byte[(int) in.length()];
          in.readBytes(bytes, 0, bytes.length);
          files.add(bytes);
        }
      }
      return new Sample(segment.fields(), terms, files);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int headerLength(byte[] file) {
    return Integer.BYTES + 1 + file[Integer.BYTES] + Integer.BYTES + StringHelper.ID_LENGTH + 1;
  }

  /** How many bytes of a file can be changed. */
  static int bodyLength(byte[] file) {
    return file.length - headerLength(file) - CodecUtil.footerLength();
  }

  /** The four bytes of input that turn the bits of {@code mask} at that place. */
  static byte[] edit(int file, int offset, int mask) {
    return new byte[] {(byte) file, (byte) (offset >>> 8), (byte) offset, (byte) mask};
  }

  /** Reads the sound samples, so that loading classes counts neither as time nor as allocation. */
  public static void fuzzerInitialize() throws IOException {
    for (Sample sample : SAMPLES) {
      assertEquals(0, read(sample, new byte[0], Long.MAX_VALUE));
    }
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    for (Sample sample : SAMPLES) {
      read(sample, data);
    }
  }

  /** Returns how many reads noticed the damage. */
  static int read(Sample sample, byte[] edits) throws IOException {
    return read(sample, edits, MAX_BYTES);
  }

  private static int read(Sample sample, byte[] edits, long maxBytes) throws IOException {
    List<byte[]> files = sample.files.stream().map(byte[]::clone).toList();
    for (ByteBuffer in = ByteBuffer.wrap(edits); in.remaining() >= 4; ) {
      byte[] file = files.get(in.get() & 1);
      file[headerLength(file) + in.getChar() % bodyLength(file)] ^= in.get();
    }
    Directory dir = new ByteBuffersDirectory();
    for (int i = 0; i < files.size(); i++) {
      forgeChecksum(files.get(i));
      try (IndexOutput out = dir.createOutput(FILES.get(i), IOContext.DEFAULT)) {
        out.writeBytes(files.get(i), files.get(i).length);
      }
    }
    long before = THREADS.getCurrentThreadAllocatedBytes();
    int noticed;
    try (TermsReader reader =
        new TermsReader(
            EmptySegment.in(dir, MAX_DOC, sample.fields).readState(), ModelDictionary.NO_LISTS)) {
      Terms terms = reader.terms("field");
      noticed = terms == null ? 1 : readAll(terms, sample.terms);
    } catch (CorruptIndexException e) {
      noticed = 1;
    }
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < maxBytes, () -> "allocated " + bytes + " bytes");
    return noticed;
  }

  private static void forgeChecksum(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int end = file.length - CodecUtil.footerLength() - Long.BYTES - Integer.BYTES;
    long start = bytes.getLong(end);
    if (start >= 0 && start <= end) {
      CRC32 checksum = new CRC32();
      checksum.update(Arrays.copyOfRange(file, (int) start, end));
      bytes.putInt(end + Long.BYTES, (int) checksum.getValue());
    }
  }

  private interface Read {
    void run() throws IOException;
  }

  private static int noticed(Read read) throws IOException {
    try {
      read.run();
      return 0;
    } catch (CorruptIndexException e) {
      return 1;
    }
  }

  /** The seeks share an enum, which must stay safe to use after it has refused one. */
  private static int readAll(Terms terms, List<BytesRef> targets) throws IOException {
    int noticed = noticed(() -> walk(terms.iterator()));
    noticed += noticed(() -> walk(terms.intersect(FUZZY, null)));
    TermsEnum seeker = terms.iterator();
    for (int i = targets.size() - 1; i >= 0; i -= 13) {
      BytesRef target = targets.get(i);
      long ord = i % terms.size();
      noticed += noticed(() -> seeker.seekExact(target));
      noticed +=
          noticed(
              () -> {
                if (seeker.seekCeil(target) != TermsEnum.SeekStatus.END) {
                  assertTrue(seeker.term().compareTo(target) >= 0, "a seek went backwards");
                  checkState(seeker);
                }
              });
      noticed += noticed(() -> seeker.seekExact(ord));
      noticed += noticed(seeker::next);
    }
    return noticed;
  }

  private static void walk(TermsEnum terms) throws IOException {
    BytesRef last = null;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      assertTrue(last == null || last.compareTo(term) < 0, "terms are out of order");
      last = BytesRef.deepCopyOf(term);
      checkState(terms);
    }
  }

  private static void checkState(TermsEnum terms) throws IOException {
    ListRef ref = (ListRef) terms.termState();
    assertTrue(ref.docFreq >= 1 && ref.docFreq <= MAX_DOC && ref.totalTermFreq >= ref.docFreq);
    assertTrue(ref.onlyDoc >= 0 && ref.onlyDoc < MAX_DOC && ref.onlyPosition >= 0);
    assertTrue(ref.coding >= 0 && ref.coding < ListRef.CODINGS);
    assertTrue((ref.docsStart | ref.positionsStart | ref.extrasStart) >= 0);
  }
}
