package dev.succinct.codec.columns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.succinct.codec.columns.ModelColumn.Shape;
import dev.succinct.codec.internal.SortedValues;
import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.compat.SkipperBase;
import dev.succinct.compat.SkippingDocValuesProducer;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;

/**
 * A Jazzer target for the doc-values files, as if their checksums had been forged. The first byte
 * of input picks a sample, and each four after it change one byte between a header and a footer.
 *
 * <p>A read may give wrong values. But its docs ascend within the segment and its ordinals exist,
 * or else it ends in a {@link CorruptIndexException}.
 */
public final class ColumnsFuzzer {
  private static final int MAX_DOC = 700;

  /** Well above what a whole read allocates, and well below what a wild length asks for. */
  private static final long MAX_BYTES = 4 << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The sound files of one column. */
  record Sample(FieldInfos fields, int keys, Map<String, byte[]> files) {
    byte[] file(int number) {
      return files.get(FILES.get(number));
    }
  }

  private static final List<String> FILES = List.of("_0.scd", "_0.scm");
  static final List<Sample> SAMPLES = samples();

  private ColumnsFuzzer() {}

  private static List<Sample> samples() {
    List<Sample> samples = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      samples.add(sample(mode, DocValuesType.NUMERIC, Shape.RISING_RUNS, MAX_DOC));
      samples.add(sample(mode, DocValuesType.NUMERIC, Shape.RISING, 300));
      samples.add(sample(mode, DocValuesType.NUMERIC, Shape.LONG_RUNS, 690));
      samples.add(sample(mode, DocValuesType.BINARY, Shape.NOISE, 20));
      samples.add(sample(mode, DocValuesType.SORTED, Shape.FALLING_RUNS, 500));
      samples.add(sample(mode, DocValuesType.SORTED_NUMERIC, Shape.EXTREMES, 200));
      samples.add(sample(mode, DocValuesType.SORTED_SET, Shape.SHORT_RUNS, 150));
    }
    return samples;
  }

  private static Sample sample(Mode mode, DocValuesType type, Shape shape, int size) {
    Random random = new Random(size);
    int[] docs = SeededSets.uniform(random, size, MAX_DOC);
    ModelColumn column = ModelColumn.of(random, type, shape, MAX_DOC, docs, 3);
    try (Directory dir = new ByteBuffersDirectory()) {
      Columns.Settings settings = new Columns.Settings(mode, 1024, 64);
      FieldInfos fields = ColumnFiles.write(dir, settings, List.of(column)).fields();
      Map<String, byte[]> files = new TreeMap<>();
      for (String name : dir.listAll()) {
        files.put(name, ColumnFiles.bytes(dir, name));
      }
      return new Sample(fields, column.keys().length, files);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The four bytes of input that turn the bits of {@code mask} at that place. */
  static byte[] edit(int file, int offset, int mask) {
    return new byte[] {(byte) file, (byte) (offset >>> 8), (byte) offset, (byte) mask};
  }

  /** Reads the sound samples, so that loading classes counts neither as time nor as allocation. */
  public static void fuzzerInitialize() throws IOException {
    for (Sample sample : SAMPLES) {
      assertEquals(0, read(sample, ByteBuffer.allocate(0), Long.MAX_VALUE));
    }
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (data.length > 0) {
      Sample sample = SAMPLES.get(Byte.toUnsignedInt(data[0]) % SAMPLES.size());
      read(sample, ByteBuffer.wrap(data, 1, data.length - 1));
    }
  }

  /** Returns how many reads noticed the damage. */
  static int read(Sample sample, ByteBuffer edits) throws IOException {
    return read(sample, edits, MAX_BYTES);
  }

  private static int read(Sample sample, ByteBuffer edits, long maxBytes) throws IOException {
    Map<String, byte[]> files = new TreeMap<>(sample.files);
    files.replaceAll((name, bytes) -> bytes.clone());
    while (edits.remaining() >= 4) {
      byte[] file = files.get(FILES.get(edits.get() & 1));
      int at = edits.getChar() % ColumnFiles.bodyLength(file);
      file[ColumnFiles.headerLength(file) + at] ^= edits.get();
    }
    Directory dir = new ByteBuffersDirectory();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] bytes = file.getValue();
      CRC32 checksum = new CRC32();
      checksum.update(bytes, 0, bytes.length - Long.BYTES);
      ByteBuffer.wrap(bytes).putLong(bytes.length - Long.BYTES, checksum.getValue());
      try (IndexOutput out = dir.createOutput(file.getKey(), IOContext.DEFAULT)) {
        out.writeBytes(bytes, bytes.length);
      }
    }
    long before = THREADS.getCurrentThreadAllocatedBytes();
    int noticed;
    try (ColumnsReader reader =
        new ColumnsReader(EmptySegment.in(dir, MAX_DOC, sample.fields).readState())) {
      noticed = readAll(reader, sample);
    } catch (CorruptIndexException e) {
      noticed = 1;
    }
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < maxBytes, () -> "allocated " + bytes + " bytes");
    return noticed;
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
    } catch (UncheckedIOException e) {
      assertTrue(e.getCause() instanceof CorruptIndexException, e::toString);
      return 1;
    }
  }

  private static int readAll(ColumnsReader reader, Sample sample) throws IOException {
    FieldInfo field = sample.fields.fieldInfo(0);
    int noticed = noticed(() -> walk(AnyColumn.open(reader, field), sample, 0));
    noticed += noticed(() -> walk(AnyColumn.open(reader, field), sample, 37));
    noticed += noticed(() -> probe(AnyColumn.open(reader, field), sample));
    noticed += noticed(() -> bulk(AnyColumn.open(reader, field), sample));
    noticed += noticed(() -> ranges(AnyColumn.open(reader, field)));
    noticed += noticed(() -> order(AnyColumn.open(reader, field)));
    if (SkippingDocValuesProducer.hasSkipIndex(field)) {
      noticed += noticed(() -> skip(reader.skipper(field)));
    }
    return noticed;
  }

  private static void walk(AnyColumn column, Sample sample, int stride) throws IOException {
    for (int target = 0; target < MAX_DOC; target = column.docs().docID() + 1 + stride) {
      int doc = stride == 0 ? column.docs().nextDoc() : column.docs().advance(target);
      if (doc == NO_MORE_DOCS) {
        return;
      }
      checkDoc(column, sample, target);
    }
  }

  private static void checkDoc(AnyColumn column, Sample sample, int target) throws IOException {
    int doc = column.docs().docID();
    assertTrue(doc >= target && doc < MAX_DOC, "a doc is out of order");
    long[] values = column.values();
    assertTrue(values.length > 0, "a doc has no value");
    if (Column.hasKeys(sample.fields.fieldInfo(0).getDocValuesType())) {
      for (long ordinal : values) {
        assertTrue(ordinal >= 0 && ordinal < sample.keys, "an ordinal has no key");
      }
    }
  }

  private static void probe(AnyColumn column, Sample sample) throws IOException {
    for (int doc = 0; doc < MAX_DOC; doc += 11) {
      if (column.exact().advance(doc)) {
        checkDoc(column, sample, doc);
      }
    }
  }

  private static void bulk(AnyColumn column, Sample sample) throws IOException {
    int[] buffer = new int[20];
    int doc = column.docs().nextDoc();
    for (int round = 0; doc != NO_MORE_DOCS; round++) {
      int end = column.bulk().docIDRunEnd();
      assertTrue(end > doc && end <= MAX_DOC, "a run ends outside the segment");
      int upTo = Math.min(MAX_DOC, doc + 90);
      if (round % 2 == 0) {
        column.bulk().intoBitSet(upTo, new FixedBitSet(upTo - doc), doc);
      } else {
        column.bulk().intoArray(upTo, buffer);
      }
      if (column.docs().docID() != NO_MORE_DOCS) {
        checkDoc(column, sample, doc + 1);
      }
      doc = column.docs().docID();
    }
  }

  private static void ranges(AnyColumn column) throws IOException {
    for (int from = 0; from < MAX_DOC; from += 100) {
      column.rangeIntoBitSet(from, from + 100, 1, Long.MAX_VALUE, new FixedBitSet(100), from);
    }
  }

  private static void order(AnyColumn column) {
    SortedValues order = SortedValues.find(column.docs());
    for (int rank = 0; order != null && rank < order.size(); rank += 53) {
      int doc = order.doc(rank);
      assertTrue(doc >= 0 && doc < MAX_DOC, "a doc is outside the segment");
      int found = order.rank(order.value(rank));
      assertTrue(found >= 0 && found <= order.size(), "a rank is outside the column");
    }
  }

  private static void skip(SkipperBase skipper) throws IOException {
    for (int target = 0; skipper.maxDocID(0) != NO_MORE_DOCS; target = skipper.maxDocID(0) + 1) {
      skipper.advance(target);
      for (int level = 0; level < skipper.numLevels(); level++) {
        assertTrue(skipper.maxDocID(level) >= target, "an interval ends before its doc");
      }
    }
  }
}
