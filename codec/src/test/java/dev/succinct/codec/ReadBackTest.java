package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.codecs.compressing.CompressionMode;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.codecs.lucene90.compressing.Lucene90CompressingStoredFieldsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a subclass or a delegate replaces, what is committed opens by the codec's name. */
class ReadBackTest {
  private static final Codec STOCK = TestUtil.getDefaultCodec();
  private static final Codec TEXT = new SimpleTextCodec();

  /** For each getter, a format whose files the codec's own cannot open. */
  private static final Map<String, Object> FOREIGN =
      new TreeMap<>(
          Map.of(
              "storedFieldsFormat",
              new Lucene90CompressingStoredFieldsFormat("Other", CompressionMode.FAST, 99, 9, 9),
              "termVectorsFormat",
              TEXT.termVectorsFormat(),
              "fieldInfosFormat",
              TEXT.fieldInfosFormat(),
              "segmentInfoFormat",
              TEXT.segmentInfoFormat(),
              "normsFormat",
              TEXT.normsFormat(),
              "compoundFormat",
              TEXT.compoundFormat(),
              "pointsFormat",
              TEXT.pointsFormat(),
              // These two are the stock formats, but record no name for a reader to go by.
              "docValuesFormat",
              new Lucene90DocValuesFormat(),
              "knnVectorsFormat",
              new Lucene99HnswVectorsFormat()));

  static Set<String> getters() {
    return FOREIGN.keySet();
  }

  /** Returns {@code format} from the getter of its type. */
  private static final class Subclass extends SuccinctCodec {
    private final Object format;

    Subclass(Object format) {
      this.format = format;
    }

    @Override
    public StoredFieldsFormat storedFieldsFormat() {
      return format instanceof StoredFieldsFormat own ? own : super.storedFieldsFormat();
    }

    @Override
    public TermVectorsFormat termVectorsFormat() {
      return format instanceof TermVectorsFormat own ? own : super.termVectorsFormat();
    }

    @Override
    public FieldInfosFormat fieldInfosFormat() {
      return format instanceof FieldInfosFormat own ? own : super.fieldInfosFormat();
    }

    @Override
    public SegmentInfoFormat segmentInfoFormat() {
      return format instanceof SegmentInfoFormat own ? own : super.segmentInfoFormat();
    }

    @Override
    public NormsFormat normsFormat() {
      return format instanceof NormsFormat own ? own : super.normsFormat();
    }

    @Override
    public CompoundFormat compoundFormat() {
      return format instanceof CompoundFormat own ? own : super.compoundFormat();
    }

    @Override
    public PointsFormat pointsFormat() {
      return format instanceof PointsFormat own ? own : super.pointsFormat();
    }

    @Override
    public DocValuesFormat docValuesFormat() {
      return format instanceof DocValuesFormat own ? own : super.docValuesFormat();
    }

    @Override
    public KnnVectorsFormat knnVectorsFormat() {
      return format instanceof KnnVectorsFormat own ? own : super.knnVectorsFormat();
    }
  }

  private static Directory write(Directory dir, Codec codec) throws IOException {
    List<Field> doc = new ArrayList<>(TrialDocs.whole());
    doc.addAll(TrialDocs.vectors());
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(doc);
    }
    return dir;
  }

  private static void assertRefused(Codec codec, String cause) throws IOException {
    Directory dir = new ByteBuffersDirectory();
    String message = assertThrows(IllegalStateException.class, () -> write(dir, codec)).toString();
    assertTrue(message.contains(cause) && message.contains("META-INF/services"), message);
    assertFalse(DirectoryReader.indexExists(dir));
  }

  private static void assertReadsBack(Codec codec) throws IOException {
    assertEquals(
        TrialDocs.read(write(new ByteBuffersDirectory(), STOCK)),
        TrialDocs.read(write(new ByteBuffersDirectory(), codec)));
  }

  @Test
  void everyGetterThatCanBeOverriddenIsTried() {
    Set<String> all = new TreeSet<>(getters());
    all.addAll(List.of("postingsFormat", "liveDocsFormat"));
    assertEquals(
        all,
        Arrays.stream(Codec.class.getMethods())
            .map(method -> method.getName())
            .filter(name -> name.endsWith("Format"))
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @MethodSource("getters")
  void aSubclassWithAForeignFormatIsRefusedEachTime(String getter) throws IOException {
    Codec codec = new Subclass(FOREIGN.get(getter));
    assertRefused(codec, getter + "()");
    assertRefused(codec, getter + "()");
  }

  @ParameterizedTest
  @MethodSource("getters")
  void aSubclassMayWrapAFormat(String getter) throws ReflectiveOperationException, IOException {
    // Lucene's asserting formats wrap the stock ones.
    assertReadsBack(new Subclass(Codec.class.getMethod(getter).invoke(new AssertingCodec())));
  }

  @Test
  void aDelegateWithAForeignFormatIsRefused() throws IOException {
    Codec stock =
        new FilterCodec(STOCK.getName(), STOCK) {
          @Override
          public NormsFormat normsFormat() {
            return TEXT.normsFormat();
          }
        };
    assertRefused(new SuccinctCodec(Mode.FAST, stock), "normsFormat()");
  }

  @Test
  void aSubclassMayChoosePerFieldByItselfAmongFormatsThatCanBeFound() throws IOException {
    assertRefused(new Subclass(perField("Unlisted")), "docValuesFormat()");
    assertReadsBack(new Subclass(perField("Succinct")));
  }

  private static DocValuesFormat perField(String name) {
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return withDocValues(name, new SuccinctDocValuesFormat()).getDocValuesFormatForField(field);
      }
    };
  }

  /** Writes as {@code real} does, under any name. */
  private static Codec withPostings(String name, PostingsFormat real) {
    return new SuccinctCodec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return new PostingsFormat(name) {
          @Override
          public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
            return real.fieldsConsumer(state);
          }

          @Override
          public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
            return real.fieldsProducer(state);
          }
        };
      }
    };
  }

  private static SuccinctCodec withDocValues(String name, DocValuesFormat real) {
    return new SuccinctCodec() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return new DocValuesFormat(name) {
          @Override
          public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
            return real.fieldsConsumer(state);
          }

          @Override
          public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
            return real.fieldsProducer(state);
          }
        };
      }
    };
  }

  @Test
  void theNameOfAFieldsPostingsMustLeadToTheirReader() throws IOException {
    PostingsFormat stock = TestUtil.getDefaultPostingsFormat();
    assertRefused(withPostings("Unlisted", stock), "field text");
    assertRefused(withPostings(stock.getName(), new SuccinctPostingsFormat()), "field text");
    assertReadsBack(withPostings(stock.getName(), stock));
  }

  @Test
  void theNameOfAFieldsDocValuesMustLeadToTheirReader() throws IOException {
    DocValuesFormat ours = new SuccinctDocValuesFormat();
    assertRefused(withDocValues("Unlisted", ours), "field number");
    assertRefused(withDocValues("Lucene90", ours), "field number");
    assertReadsBack(withDocValues(ours.getName(), ours));
  }
}
