package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;

/** Our doc values take the place of the stock codec's default, and of nothing that was chosen. */
class DocValuesChoiceTest {
  private static final Codec STOCK = TestUtil.getDefaultCodec();
  private static final List<String> FIELDS = List.of("chosen", "other");

  /** Writes, updates and reads the two fields, and returns the names of their formats. */
  private static List<String> formats(Codec codec) throws IOException {
    Directory dir = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(
          List.of(
              new StringField("id", "a", StringField.Store.NO),
              new NumericDocValuesField("chosen", 0),
              new NumericDocValuesField("other", 0)));
      writer.commit();
      for (String field : FIELDS) {
        writer.updateNumericDocValue(new Term("id", "a"), field, field.length());
      }
    }
    List<String> names = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      LeafReader leaf = reader.leaves().get(0).reader();
      for (String field : FIELDS) {
        NumericDocValues values = leaf.getNumericDocValues(field);
        assertEquals(0, values.nextDoc());
        assertEquals(field.length(), values.longValue());
        String key = PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY;
        names.add(leaf.getFieldInfos().fieldInfo(field).getAttribute(key));
      }
    }
    return names;
  }

  /** A codec of the stock name that does not extend the stock class. */
  private static Codec filter(DocValuesFormat chosen) {
    PerFieldDocValuesFormat stock = (PerFieldDocValuesFormat) STOCK.docValuesFormat();
    return new FilterCodec(STOCK.getName(), STOCK) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.equals("chosen") ? chosen : stock.getDocValuesFormatForField(field);
          }
        };
      }
    };
  }

  @Test
  void theCodecUsesOursForEveryField() throws IOException {
    assertEquals(List.of("Succinct", "Succinct"), formats(new SuccinctCodec()));
    assertEquals(List.of("Succinct", "Succinct"), formats(new SuccinctCodec(Mode.FAST, STOCK)));
  }

  @Test
  void oursWorksForOneFieldOfTheStockCodecByName() throws IOException {
    assertEquals(
        List.of("Succinct", "Lucene90"), formats(filter(DocValuesFormat.forName("Succinct"))));
  }

  @Test
  void aSubclassChoosesForAField() throws IOException {
    DocValuesFormat stock = new Lucene90DocValuesFormat();
    Codec codec =
        new SuccinctCodec() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.equals("chosen") ? stock : super.getDocValuesFormatForField(field);
          }
        };
    assertEquals(List.of("Lucene90", "Succinct"), formats(codec));
  }

  @Test
  void aChoiceOnASubclassOfTheStockCodecIsKeptEvenIfItIsTheStockFormat() throws IOException {
    Codec stock = new ChoosingStockCodec("chosen", new Lucene90DocValuesFormat());
    assertEquals(List.of("Lucene90", "Succinct"), formats(new SuccinctCodec(Mode.FAST, stock)));
  }

  @Test
  void aChoiceOnAFilterOfTheStockCodecIsKept() throws IOException {
    Codec stock = filter(DocValuesFormat.forName("Lucene90"));
    assertEquals(List.of("Lucene90", "Succinct"), formats(new SuccinctCodec(Mode.FAST, stock)));
  }
}
