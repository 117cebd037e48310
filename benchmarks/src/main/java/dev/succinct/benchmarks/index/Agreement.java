package dev.succinct.benchmarks.index;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;

/** Checks that two indexes of one segment hold the same, before either is measured. */
public final class Agreement {
  private Agreement() {}

  /** Compares every term, document, frequency, position and doc value. */
  public static void check(Path expected, Path actual) throws IOException {
    try (OpenIndex left = OpenIndex.of(expected);
        OpenIndex right = OpenIndex.of(actual)) {
      LeafReader a = left.segment();
      LeafReader b = right.segment();
      String differs = actual + " differs from " + expected + " in ";
      if (a.maxDoc() != b.maxDoc() || a.getFieldInfos().size() != b.getFieldInfos().size()) {
        throw new IllegalStateException(differs + "its number of docs or fields");
      }
      for (FieldInfo field : a.getFieldInfos()) {
        if (!sameTerms(Terms.getTerms(a, field.name), Terms.getTerms(b, field.name))) {
          throw new IllegalStateException(differs + "the postings of " + field.name);
        }
        if (!sameValues(field, a, b)) {
          throw new IllegalStateException(differs + "the doc values of " + field.name);
        }
      }
    }
  }

  private static boolean sameTerms(Terms expected, Terms actual) throws IOException {
    boolean positions = expected.hasPositions();
    int flags = positions ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
    TermsEnum left = expected.iterator();
    TermsEnum right = actual.iterator();
    PostingsEnum a = null;
    PostingsEnum b = null;
    for (BytesRef term; (term = left.next()) != null; ) {
      if (!term.equals(right.next())) {
        return false;
      }
      a = left.postings(a, flags);
      b = right.postings(b, flags);
      if (!samePostings(a, b, positions)) {
        return false;
      }
    }
    return right.next() == null;
  }

  private static boolean samePostings(PostingsEnum a, PostingsEnum b, boolean positions)
      throws IOException {
    return positions
        ? sameDocs(a, b, () -> same(a.freq(), b.freq(), a::nextPosition, b::nextPosition))
        : sameDocs(a, b, () -> true);
  }

  private static boolean sameValues(FieldInfo field, LeafReader left, LeafReader right)
      throws IOException {
    return switch (field.getDocValuesType()) {
      case NONE -> true;
      case NUMERIC, SORTED_NUMERIC -> {
        SortedNumericDocValues a = DocValues.getSortedNumeric(left, field.name);
        SortedNumericDocValues b = DocValues.getSortedNumeric(right, field.name);
        yield sameDocs(
            a, b, () -> same(a.docValueCount(), b.docValueCount(), a::nextValue, b::nextValue));
      }
      case SORTED, SORTED_SET -> {
        SortedSetDocValues a = DocValues.getSortedSet(left, field.name);
        SortedSetDocValues b = DocValues.getSortedSet(right, field.name);
        yield sameKeys(a, b)
            && sameDocs(
                a, b, () -> same(a.docValueCount(), b.docValueCount(), a::nextOrd, b::nextOrd));
      }
      case BINARY -> {
        BinaryDocValues a = DocValues.getBinary(left, field.name);
        BinaryDocValues b = DocValues.getBinary(right, field.name);
        yield sameDocs(a, b, () -> a.binaryValue().equals(b.binaryValue()));
      }
    };
  }

  private static boolean sameKeys(SortedSetDocValues a, SortedSetDocValues b) throws IOException {
    boolean same = a.getValueCount() == b.getValueCount();
    for (long ord = 0; same && ord < a.getValueCount(); ord++) {
      same = a.lookupOrd(ord).equals(b.lookupOrd(ord));
    }
    return same;
  }

  private static boolean sameDocs(
      DocIdSetIterator a, DocIdSetIterator b, IOSupplier<Boolean> sameAtDoc) throws IOException {
    while (a.nextDoc() == b.nextDoc()) {
      if (a.docID() == DocIdSetIterator.NO_MORE_DOCS) {
        return true;
      }
      if (!sameAtDoc.get()) {
        return false;
      }
    }
    return false;
  }

  private interface Numbers {
    long next() throws IOException;
  }

  private static boolean same(int count, int otherCount, Numbers a, Numbers b) throws IOException {
    boolean same = count == otherCount;
    for (int i = 0; same && i < count; i++) {
      same = a.next() == b.next();
    }
    return same;
  }
}
