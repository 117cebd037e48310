package dev.succinct.codec.columns;

import dev.succinct.fid.SeededSets;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/**
 * A field's doc values as plain arrays. A number stands for a string that sorts as it does, or in a
 * binary column for a few bytes.
 *
 * @param values those of each doc, in order
 */
record ModelColumn(String name, DocValuesType type, long[][] values) {
  /** How values go from one to the next. Each calls for another form in the file. */
  enum Shape {
    CONSTANT,
    LINE,
    NOISE,
    EXTREMES,
    FEW,
    MULTIPLES,
    SHORT_RUNS,
    LONG_RUNS,
    LOCAL,
    RISING,
    RISING_RUNS,
    FALLING_RUNS;

    LongSupplier values(Random random) {
      long[] few = random.longs(2 + SeededSets.logUniform(random, 300)).toArray();
      long step = 1 + SeededSets.logUniform(random, 1 << 20);
      int shift = random.nextInt(Long.SIZE);
      long[] last = {random.nextInt()};
      return () -> last[0] = next(last[0], random, few, step, shift);
    }

    private long next(long last, Random random, long[] few, long step, int shift) {
      return switch (this) {
        case CONSTANT -> last;
        case LINE -> last + step;
        case NOISE -> random.nextLong() >> shift;
        case EXTREMES -> Long.MAX_VALUE - 1 + random.nextInt(4);
        case FEW -> few[random.nextInt(few.length)];
        case MULTIPLES -> 7 + step * random.nextInt(1000);
        case SHORT_RUNS -> random.nextInt(4) == 0 ? random.nextInt() : last;
        case LONG_RUNS -> random.nextInt(200) == 0 ? few[random.nextInt(few.length)] : last;
        case LOCAL -> last + (random.nextInt(400) == 0 ? random.nextInt() : random.nextInt(5) - 2);
        case RISING -> last + 1 + (random.nextInt(9) == 0 ? random.nextLong(step) : 0);
        case RISING_RUNS -> last + (random.nextInt(6) == 0 ? random.nextLong(step) : 0);
        case FALLING_RUNS -> last - (random.nextInt(90) == 0 ? step : 0);
      };
    }
  }

  /** Which docs have a value, and how many values, is random too. At least one doc has one. */
  static ModelColumn random(Random random, DocValuesType type, Shape shape, int maxDoc) {
    int missing = SeededSets.logUniform(random, maxDoc - 1);
    int size = List.of(maxDoc, maxDoc - missing, 1 + missing).get(random.nextInt(3));
    int[] docs = SeededSets.anyShape(random, size, maxDoc);
    return of(random, type, shape, maxDoc, docs, 1 + SeededSets.logUniform(random, 9));
  }

  /** If the type allows it, a doc has up to {@code most} values. */
  static ModelColumn of(
      Random random, DocValuesType type, Shape shape, int maxDoc, int[] docs, int most) {
    boolean lists = type == DocValuesType.SORTED_NUMERIC || type == DocValuesType.SORTED_SET;
    LongSupplier source = shape.values(random);
    long[][] values = new long[maxDoc][0];
    for (int doc : docs) {
      LongStream own = LongStream.generate(source).limit(lists ? 1 + random.nextInt(most) : 1);
      values[doc] = (type == DocValuesType.SORTED_SET ? own.distinct() : own).sorted().toArray();
    }
    return new ModelColumn(type + " " + shape, type, values);
  }

  /** The same column with the values that a reader gives: ordinals, or the hash of bytes. */
  ModelColumn asRead() {
    long[] keys = keys();
    long[][] read = new long[values.length][];
    for (int doc = 0; doc < read.length; doc++) {
      read[doc] = values[doc].clone();
      for (int i = 0; i < read[doc].length; i++) {
        if (Column.hasKeys(type)) {
          read[doc][i] = Arrays.binarySearch(keys, read[doc][i]);
        } else if (type == DocValuesType.BINARY) {
          read[doc][i] = bytes(read[doc][i]).hashCode();
        }
      }
    }
    return new ModelColumn(name, type, read);
  }

  /** The distinct values, in order. */
  long[] keys() {
    return Arrays.stream(values).flatMapToLong(Arrays::stream).sorted().distinct().toArray();
  }

  static BytesRef key(long value) {
    byte[] bytes = new byte[Long.BYTES];
    NumericUtils.longToSortableBytes(value, bytes, 0);
    return new BytesRef(bytes);
  }

  private static BytesRef bytes(long value) {
    int length = Math.floorMod(value, Long.BYTES + 1);
    byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    return new BytesRef(bytes, Long.BYTES - length, length);
  }

  /** The first doc from {@code target} on that has a value, or else the number of docs. */
  int ceiling(int target) {
    int doc = Math.min(target, values.length);
    while (doc < values.length && values[doc].length == 0) {
      doc++;
    }
    return doc;
  }

  /** With a skip index, where Lucene has those. */
  FieldType fieldType() {
    FieldType fieldType = new FieldType();
    fieldType.setDocValuesType(type);
    try {
      if (type != DocValuesType.BINARY) {
        Class<?> kinds = Class.forName("org.apache.lucene.index.DocValuesSkipIndexType");
        FieldType.class
            .getMethod("setDocValuesSkipIndexType", kinds)
            .invoke(fieldType, kinds.getField("RANGE").get(null));
      }
    } catch (ClassNotFoundException e) {
      return fieldType;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot ask for a skip index", e);
    }
    return fieldType;
  }

  Field field(FieldType fieldType, long value) {
    return new Field(name, fieldType) {
      {
        fieldsData =
            switch (fieldType.docValuesType()) {
              case BINARY -> bytes(value);
              case SORTED, SORTED_SET -> key(value);
              default -> value;
            };
      }
    };
  }
}
