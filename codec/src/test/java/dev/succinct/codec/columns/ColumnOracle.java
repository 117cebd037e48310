package dev.succinct.codec.columns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.internal.SortedValues;
import dev.succinct.compat.BulkDocValues;
import dev.succinct.compat.SkipperBase;
import dev.succinct.compat.SkippingDocValuesProducer;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.util.FixedBitSet;

/** Compares every way to read a column with its model. */
final class ColumnOracle {
  private final ModelColumn model;
  private final long[][] values;
  private final int maxDoc;
  private final ColumnsReader reader;
  private final FieldInfo field;
  private final Random random;

  ColumnOracle(ModelColumn written, ColumnsReader reader, FieldInfo field, Random random) {
    model = written.asRead();
    values = model.values();
    maxDoc = values.length;
    this.reader = reader;
    this.field = field;
    this.random = random;
  }

  void check() throws IOException {
    AnyColumn column = AnyColumn.open(reader, field);
    assertEquals(docs(0, maxDoc).count(), column.docs().cost());
    for (int doc = -1; doc != NO_MORE_DOCS; ) {
      doc = assertOn(column, doc + 1, column.docs().nextDoc());
    }
    for (int reach : new int[] {3, 100, maxDoc}) {
      walk(AnyColumn.open(reader, field), reach);
    }
    checkOrder();
    if (SkippingDocValuesProducer.hasSkipIndex(field)) {
      checkSkipper(reader.skipper(field));
    }
  }

  private IntStream docs(int from, int to) {
    return IntStream.range(from, Math.min(to, maxDoc)).filter(doc -> values[doc].length > 0);
  }

  private int assertOn(AnyColumn column, int target, int doc) throws IOException {
    int expected = model.ceiling(target);
    assertEquals(expected == maxDoc ? NO_MORE_DOCS : expected, doc);
    assertEquals(doc, column.docs().docID());
    if (doc != NO_MORE_DOCS) {
      assertArrayEquals(values[doc], column.values());
    }
    return doc;
  }

  /** Mixes all calls, in steps of up to {@code reach} docs. */
  private void walk(AnyColumn column, int reach) throws IOException {
    for (int doc = -1; doc < maxDoc - 1; doc = column.docs().docID()) {
      int target = Math.min(maxDoc - 1, doc + 1 + SeededSets.logUniform(random, reach));
      boolean onValue = doc >= 0 && values[doc].length > 0;
      switch (random.nextInt(onValue ? 8 : 5)) {
        case 0 -> assertOn(column, doc + 1, column.docs().nextDoc());
        case 1 -> assertOn(column, target, column.docs().advance(target));
        case 2 -> advanceExact(column, target);
        case 3 -> range(column, doc + 1, target + 1);
        case 4 -> longValues(column, doc + 1, target + 1);
        case 5 -> intoBitSet(column, doc, target + random.nextInt(2));
        case 6 -> intoArray(column, doc, target);
        default -> {
          int end = column.bulk().docIDRunEnd();
          assertTrue(end > doc && end <= maxDoc);
          // The end of a run and a doc within it, since a long run is asked for again and again.
          assertTrue(values[end - 1].length > 0 && values[random.nextInt(doc, end)].length > 0);
        }
      }
    }
  }

  private void advanceExact(AnyColumn column, int target) throws IOException {
    assertEquals(values[target].length > 0, column.exact().advance(target));
    assertEquals(target, column.docs().docID());
    if (values[target].length > 0) {
      assertArrayEquals(values[target], column.values());
    }
  }

  private long nearAValue(int from) {
    long[] near = values[Math.min(maxDoc - 1, model.ceiling(random.nextInt(from, maxDoc)))];
    return switch (near.length == 0 ? 0 : random.nextInt(8)) {
      case 0 -> Long.MIN_VALUE;
      case 1 -> Long.MAX_VALUE;
      default -> near[random.nextInt(near.length)] + random.nextInt(3) - 1;
    };
  }

  private void range(AnyColumn column, int from, int to) throws IOException {
    long min = nearAValue(from);
    long max = nearAValue(from);
    int offset = from - random.nextInt(Math.min(from, 70) + 1);
    FixedBitSet bits = new FixedBitSet(to - offset);
    if (column.rangeIntoBitSet(from, to, min, max, bits, offset)) {
      IntPredicate matches = doc -> Arrays.stream(values[doc]).anyMatch(v -> v >= min && v <= max);
      assertBits(docs(from, to).filter(matches), bits, offset);
    }
  }

  private static void assertBits(IntStream docs, FixedBitSet bits, int offset) {
    FixedBitSet expected = new FixedBitSet(bits.length());
    docs.forEach(doc -> expected.set(doc - offset));
    assertArrayEquals(expected.getBits(), bits.getBits());
  }

  private void longValues(AnyColumn column, int from, int to) throws IOException {
    if (column.docs() instanceof BulkDocValues.Numbers numbers) {
      int[] docs = random.ints(9, from, to).sorted().distinct().toArray();
      long[] found = new long[docs.length];
      numbers.longValues(docs.length, docs, found, -5);
      assertArrayEquals(
          Arrays.stream(docs).mapToLong(d -> values[d].length == 0 ? -5 : values[d][0]).toArray(),
          found);
    }
  }

  private void intoBitSet(AnyColumn column, int doc, int upTo) throws IOException {
    int offset = doc - random.nextInt(Math.min(doc, 70) + 1);
    FixedBitSet bits = new FixedBitSet(upTo - offset);
    column.bulk().intoBitSet(upTo, bits, offset);
    assertBits(docs(doc, upTo), bits, offset);
    assertOn(column, upTo, column.docs().docID());
  }

  private void intoArray(AnyColumn column, int doc, int upTo) throws IOException {
    int[] buffer = new int[1 + random.nextInt(40)];
    int n = column.bulk().intoArray(upTo, buffer);
    assertArrayEquals(docs(doc, upTo).limit(buffer.length).toArray(), Arrays.copyOf(buffer, n));
    assertOn(column, buffer[n - 1] + 1, column.docs().docID());
  }

  private void checkOrder() throws IOException {
    SortedValues order = SortedValues.find(AnyColumn.open(reader, field).docs());
    int[] docs = docs(0, maxDoc).toArray();
    long[] all = Arrays.stream(values).flatMapToLong(Arrays::stream).toArray();
    boolean rises = IntStream.range(1, all.length).anyMatch(i -> all[i] > all[i - 1]);
    boolean falls = IntStream.range(1, all.length).anyMatch(i -> all[i] < all[i - 1]);
    if (model.type() == DocValuesType.BINARY || all.length > docs.length || (rises && falls)) {
      assertNull(order);
      return;
    }
    assertNotNull(order);
    assertEquals(falls, order.descending());
    for (int round = 0; round < 30; round++) {
      long value = nearAValue(0);
      long before = Arrays.stream(all).filter(v -> falls ? v > value : v < value).count();
      assertEquals(before, order.rank(value));
      int rank = random.nextInt(docs.length);
      assertEquals(docs[rank], order.doc(rank));
      assertEquals(all[rank], order.value(rank));
    }
  }

  private LongSummaryStatistics statistics(int from, int to) {
    return Arrays.stream(values, from, to).flatMapToLong(Arrays::stream).summaryStatistics();
  }

  private void checkSkipper(SkipperBase skipper) throws IOException {
    assertEquals(docs(0, maxDoc).count(), skipper.docCount());
    assertEquals(statistics(0, maxDoc).getMin(), skipper.minValue());
    assertEquals(statistics(0, maxDoc).getMax(), skipper.maxValue());
    int last = docs(0, maxDoc).max().orElseThrow();
    int target = 0;
    while (model.ceiling(target) < maxDoc) {
      skipper.advance(target);
      for (int level = 0; level < skipper.numLevels(); level++) {
        int from = skipper.minDocID(level);
        int to = skipper.maxDocID(level) + 1;
        assertTrue(from <= model.ceiling(target) && model.ceiling(target) < to);
        assertEquals(docs(from, to).count(), skipper.docCount(level));
        assertTrue(level == 0 || skipper.docCount(level) > skipper.docCount(0));
        assertEquals(statistics(from, to).getMin(), skipper.minValue(level));
        assertEquals(statistics(from, to).getMax(), skipper.maxValue(level));
      }
      // The last interval is never passed over, since its rows are the only ones that are not full.
      int next = skipper.maxDocID(0) + 1;
      target = Math.max(next, Math.min(last, next + SeededSets.logUniform(random, maxDoc)));
    }
    skipper.advance(target);
    assertEquals(NO_MORE_DOCS, skipper.minDocID(0));
  }
}
