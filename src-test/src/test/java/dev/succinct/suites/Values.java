package dev.succinct.suites;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Assertions on doc values. */
final class Values {
  private interface Exact {
    boolean advance(int target) throws IOException;
  }

  private interface Read<T> {
    T get() throws IOException;
  }

  private record Cursor(DocIdSetIterator docs, Exact exact, Read<Integer> count, Read<?> value) {
    /** Moves to the next doc, or in either way to {@code target}, and says what is there. */
    List<Object> move(int way, int target) throws IOException {
      boolean found =
          switch (way) {
            case 0 -> docs.nextDoc() != NO_MORE_DOCS;
            case 1 -> docs.advance(target) != NO_MORE_DOCS;
            default -> exact.advance(target);
          };
      List<Object> seen = new ArrayList<>(List.of(docs.docID()));
      for (int left = found ? count.get() : 0; left > 0; left--) {
        seen.add(value.get());
      }
      return seen;
    }
  }

  private Values() {}

  /** Reads a column whole, and again with skips of both kinds. */
  static void assertSame(FieldInfo field, LeafReader expected, LeafReader actual)
      throws IOException {
    Random random = new Random(LuceneTestCase.random().nextLong());
    for (int way = 0; way < 3; way++) {
      Cursor left = open(field, expected);
      Cursor right = open(field, actual);
      int stride = 1 << random.nextInt(7);
      for (long next = 0; next < expected.maxDoc(); next = left.docs.docID() + 1L) {
        int target = (int) Math.min(next + random.nextInt(stride), expected.maxDoc() - 1);
        assertEquals(field.name, left.move(way, target), right.move(way, target));
      }
    }
  }

  private static Cursor open(FieldInfo field, LeafReader reader) throws IOException {
    return switch (field.getDocValuesType()) {
      case BINARY -> {
        BinaryDocValues in = DocValues.getBinary(reader, field.name);
        yield new Cursor(in, in::advanceExact, () -> 1, () -> in.binaryValue().toString());
      }
      case SORTED, SORTED_SET -> {
        SortedSetDocValues in = DocValues.getSortedSet(reader, field.name);
        Read<String> key =
            () -> {
              long ordinal = in.nextOrd();
              return ordinal + " of " + in.getValueCount() + " is " + in.lookupOrd(ordinal);
            };
        yield new Cursor(in, in::advanceExact, in::docValueCount, key);
      }
      default -> {
        SortedNumericDocValues in = DocValues.getSortedNumeric(reader, field.name);
        yield new Cursor(in, in::advanceExact, in::docValueCount, in::nextValue);
      }
    };
  }
}
