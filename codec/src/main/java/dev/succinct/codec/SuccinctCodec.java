package dev.succinct.codec;

import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.internal.DefaultMode;
import dev.succinct.codec.livedocs.SuccinctLiveDocsFormat;
import dev.succinct.codec.spi.StockCodecs;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * Lucene's stock codec with succinct postings, doc values and live docs. Set it with {@code
 * IndexWriterConfig.setCodec}; readers find it by name, as long as the jar is on the class path.
 *
 * <p>A reader found by name knows nothing of a subclass. So if a subclass or the stock codec brings
 * a format whose files that reader could not open, writing fails with an {@link
 * IllegalStateException} before any segment is complete.
 */
public class SuccinctCodec extends FilterCodec {
  static {
    ClassPreloader.run();
  }

  private static final Codec STOCK = StockCodecs.current();

  private final LiveDocsFormat liveDocs = new SuccinctLiveDocsFormat();

  @SuppressWarnings("this-escape") // It calls the codec only once something is written.
  private final ReadBack readBack = new ReadBack(this);

  private final StockChoices stockChoices;
  private final DocValuesFormat columns;
  private final PostingsFormat succinct;
  private final PostingsFormat perField =
      new PerFieldPostingsFormat() {
        @Override
        public PostingsFormat getPostingsFormatForField(String field) {
          PostingsFormat format = SuccinctCodec.this.getPostingsFormatForField(field);
          return readBack.checkField(field, format, PostingsFormat::forName);
        }
      };
  private final DocValuesFormat perFieldDocValues =
      new PerFieldDocValuesFormat() {
        @Override
        public DocValuesFormat getDocValuesFormatForField(String field) {
          DocValuesFormat format = SuccinctCodec.this.getDocValuesFormatForField(field);
          return readBack.checkField(field, format, DocValuesFormat::forName);
        }
      };

  /** Writes in {@link Mode#FAST}, unless the system property {@code dev.succinct.mode} is set. */
  public SuccinctCodec() {
    this(DefaultMode.get());
  }

  /** Writes in that mode. Any instance reads both. */
  public SuccinctCodec(Mode mode) {
    this(mode, StockCodecs.current());
  }

  /**
   * Keeps the settings of a stock codec, such as its stored-fields compression and its per-field
   * doc values and vectors.
   *
   * @param stock the default codec of the running Lucene: a {@code Lucene912Codec}, {@code
   *     Lucene103Codec} or {@code Lucene104Codec}
   * @throws IllegalArgumentException for another codec, whose segments a reader could not open
   */
  public SuccinctCodec(Mode mode, Codec stock) {
    super(LuceneRelease.current().spiName(), stock);
    LuceneRelease.requireUnlessDiscovered();
    if (!STOCK.getName().equals(stock.getName())) {
      throw new IllegalArgumentException(
          "stock must be the codec " + STOCK.getName() + ", not " + stock.getName());
    }
    succinct = new SuccinctPostingsFormat(mode);
    columns = new SuccinctDocValuesFormat(mode);
    stockChoices = new StockChoices(stock, STOCK.getClass());
  }

  /** The format that new segments use for a field. Override it to give a field another one. */
  public PostingsFormat getPostingsFormatForField(String field) {
    return succinct;
  }

  /**
   * The doc-values format that new segments use for a field: the one that was chosen for it on the
   * stock codec, or else ours. Override it to give a field another one.
   */
  public DocValuesFormat getDocValuesFormatForField(String field) {
    return stockChoices.docValues(field, columns);
  }

  @Override
  public final PostingsFormat postingsFormat() {
    return checked(perField);
  }

  @Override
  public final LiveDocsFormat liveDocsFormat() {
    return checked(liveDocs);
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return checked(perFieldDocValues);
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return checked(Vectors.of(this));
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return checked(super.storedFieldsFormat());
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return checked(super.termVectorsFormat());
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return checked(super.fieldInfosFormat());
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return checked(super.segmentInfoFormat());
  }

  @Override
  public NormsFormat normsFormat() {
    return checked(super.normsFormat());
  }

  @Override
  public CompoundFormat compoundFormat() {
    return checked(super.compoundFormat());
  }

  @Override
  public PointsFormat pointsFormat() {
    return checked(super.pointsFormat());
  }

  /** Every method checks, since Lucene needs several for any segment, whichever are overridden. */
  private <T> T checked(T format) {
    LuceneRelease.require();
    readBack.checkCodec();
    return format;
  }

  /** Kept out of the constructor, which has to run on Lucene 8 too, where there are no vectors. */
  private static final class Vectors {
    static KnnVectorsFormat of(SuccinctCodec codec) {
      return new PerFieldKnnVectorsFormat() {
        @Override
        public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
          KnnVectorsFormat format = codec.delegate.knnVectorsFormat();
          if (format instanceof PerFieldKnnVectorsFormat stock) {
            format = stock.getKnnVectorsFormatForField(field);
          }
          return codec.readBack.checkField(field, format, KnnVectorsFormat::forName);
        }
      };
    }
  }
}
