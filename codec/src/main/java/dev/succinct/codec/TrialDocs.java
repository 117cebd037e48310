package dev.succinct.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/**
 * What a {@link TrialIndex} writes, and the way to read it back. {@code CheckIndex} would not do:
 * by default, Lucene 10's verifies only the checksums of the files that a reader has opened.
 */
final class TrialDocs {
  private TrialDocs() {}

  static Field id() {
    return new StringField("id", "one", Field.Store.NO);
  }

  static Field text() {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setStoreTermVectors(true);
    return new Field("text", "a trial", type);
  }

  static List<Field> docValues() {
    return List.of(
        new NumericDocValuesField("number", 7),
        new SortedNumericDocValuesField("numbers", 8),
        new BinaryDocValuesField("bytes", new BytesRef("a")),
        new SortedDocValuesField("string", new BytesRef("b")),
        new SortedSetDocValuesField("strings", new BytesRef("c")));
  }

  static List<Field> vectors() {
    return List.of(
        new KnnFloatVectorField("floats", new float[] {1, 2}),
        new KnnByteVectorField("octets", new byte[] {1, 2}));
  }

  /** A doc for which Lucene needs each format of a segment but that of vectors. */
  static List<Field> whole() {
    return List.of(text(), new LongPoint("point", 1), docValues().get(0));
  }

  /** What a reader finds in an index of one doc. */
  static List<Object> read(Directory dir) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      LeafReader leaf = reader.leaves().get(0).reader();
      leaf.checkIntegrity();
      List<Object> found = new ArrayList<>();
      found.add(leaf.storedFields().document(0).toString());
      for (FieldInfo field : leaf.getFieldInfos()) {
        found.add(field.name);
        readIndexed(leaf, field, found);
        readDocValues(leaf, field, found);
      }
      return found;
    }
  }

  private static void readIndexed(LeafReader leaf, FieldInfo field, List<Object> found)
      throws IOException {
    if (field.getIndexOptions() != IndexOptions.NONE) {
      readTerms(leaf.terms(field.name), found);
    }
    Terms termVector = leaf.termVectors().get(0, field.name);
    if (termVector != null) {
      readTerms(termVector, found);
    }
    if (field.hasNorms()) {
      NumericDocValues norms = leaf.getNormValues(field.name);
      found.add(norms.advanceExact(0) ? norms.longValue() : "none");
    }
    if (field.getPointDimensionCount() > 0) {
      found.add(Arrays.toString(leaf.getPointValues(field.name).getMinPackedValue()));
    }
    if (field.hasVectorValues()) {
      found.add(
          field.getVectorEncoding() == VectorEncoding.BYTE
              ? leaf.getByteVectorValues(field.name).size()
              : leaf.getFloatVectorValues(field.name).size());
    }
  }

  private static void readTerms(Terms terms, List<Object> found) throws IOException {
    for (TermsEnum each = terms.iterator(); each.next() != null; ) {
      found.add(each.term() + " in " + each.postings(null).nextDoc());
    }
  }

  private static void readDocValues(LeafReader leaf, FieldInfo field, List<Object> found)
      throws IOException {
    switch (field.getDocValuesType()) {
      case NUMERIC, SORTED_NUMERIC -> {
        SortedNumericDocValues numbers = DocValues.getSortedNumeric(leaf, field.name);
        found.add(numbers.advanceExact(0) ? numbers.nextValue() : "none");
      }
      case SORTED, SORTED_SET -> {
        SortedSetDocValues keys = DocValues.getSortedSet(leaf, field.name);
        found.add(keys.advanceExact(0) ? keys.lookupOrd(keys.nextOrd()).toString() : "none");
      }
      case BINARY -> {
        BinaryDocValues bytes = DocValues.getBinary(leaf, field.name);
        found.add(bytes.advanceExact(0) ? bytes.binaryValue().toString() : "none");
      }
      case NONE -> {}
    }
  }
}
