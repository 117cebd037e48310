package dev.succinct.tools.formats;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.compat.StockCodecBase;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.jspecify.annotations.Nullable;

/**
 * The formats that were chosen for an index and that a conversion has no business changing. A
 * suggester's field, for one, works only in its own postings format.
 */
public final class KeptFormats {
  private final @Nullable Mode mode;
  private final Set<String> toDefault;
  private final FormatChoices<PostingsFormat> postings;
  private final FormatChoices<DocValuesFormat> docValues;
  private final FormatChoices<KnnVectorsFormat> vectors;
  private boolean bestCompression;

  /**
   * Starts with no choices.
   *
   * @param mode the mode of the succinct codec, or null for the stock codec
   * @param toDefault the fields whose own formats are not to be kept
   * @param notes takes a line for each format that has to be replaced
   */
  public KeptFormats(@Nullable Mode mode, Set<String> toDefault, Consumer<String> notes) {
    this.mode = mode;
    this.toDefault = toDefault;
    this.postings = new FormatChoices<>(FormatKind.POSTINGS, mode == null, notes);
    this.docValues = new FormatChoices<>(FormatKind.DOC_VALUES, mode == null, notes);
    this.vectors = new FormatChoices<>(FormatKind.VECTORS, mode == null, notes);
  }

  /**
   * Takes in the choices of a segment, over those of earlier ones.
   *
   * @throws IllegalArgumentException if a field's format can neither be kept nor safely replaced
   */
  public void add(SegmentInfo segment, FieldInfos fields) throws IOException {
    bestCompression |=
        Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION
            .name()
            .equals(segment.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY));
    for (FieldInfo field : fields) {
      if (!toDefault.contains(field.name)) {
        postings.add(field);
        docValues.add(field);
        vectors.add(field);
      }
    }
  }

  /** The target codec, with the kept formats. */
  public Codec codec() {
    Codec stock = new Stock();
    if (mode == null) {
      return stock;
    }
    return new SuccinctCodec(mode, stock) {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return postings.formatFor(field, super.getPostingsFormatForField(field));
      }

      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return docValues.formatFor(field, super.getDocValuesFormatForField(field));
      }
    };
  }

  private final class Stock extends StockCodecBase {
    Stock() {
      super(bestCompression);
    }

    @Override
    public PostingsFormat getPostingsFormatForField(String field) {
      return postings.formatFor(field, super.getPostingsFormatForField(field));
    }

    @Override
    public DocValuesFormat getDocValuesFormatForField(String field) {
      return docValues.formatFor(field, super.getDocValuesFormatForField(field));
    }

    @Override
    public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
      return vectors.formatFor(field, super.getKnnVectorsFormatForField(field));
    }
  }
}
