package dev.succinct.compat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LiveIndexWriterConfig;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Version;

/** Fields, files and settings as Lucene 10 has them. */
public final class IndexInternals {
  private IndexInternals() {}

  /** Refuses doc-values overlays, new in 10.6, which can lose updates that race a merge. */
  public static void checkConfig(LiveIndexWriterConfig config) {
    if (Version.LATEST.onOrAfter(Version.fromBits(10, 6, 0))
        && config.getMaxDocValuesOverlays() > 0) {
      throw new IllegalArgumentException(
          "keyword updates need IndexWriterConfig.setMaxDocValuesOverlays(0)");
    }
  }

  /** Describes a field as {@code KeywordField} indexes it. */
  public static FieldInfo keyword(String name, int number) {
    return new FieldInfo(
        name,
        number,
        false,
        true,
        false,
        IndexOptions.DOCS,
        DocValuesType.SORTED_SET,
        DocValuesSkipIndexType.NONE,
        -1,
        new HashMap<>(),
        0,
        0,
        0,
        0,
        VectorEncoding.FLOAT32,
        VectorSimilarityFunction.EUCLIDEAN,
        false,
        false);
  }

  /** The same field with other attributes. */
  public static FieldInfo withAttributes(FieldInfo info, Map<String, String> attributes) {
    return new FieldInfo(
        info.name,
        info.number,
        info.hasTermVectors(),
        info.omitsNorms(),
        info.hasPayloads(),
        info.getIndexOptions(),
        info.getDocValuesType(),
        info.docValuesSkipIndexType(),
        info.getDocValuesGen(),
        attributes,
        info.getPointDimensionCount(),
        info.getPointIndexDimensionCount(),
        info.getPointNumBytes(),
        info.getVectorDimension(),
        info.getVectorEncoding(),
        info.getVectorSimilarityFunction(),
        info.isSoftDeletesField(),
        info.isParentField());
  }

  /** Whether a field has neither term vectors nor an index over its doc values. */
  public static boolean hasNoExtras(FieldInfo info) {
    return !info.hasTermVectors() && info.docValuesSkipIndexType() == DocValuesSkipIndexType.NONE;
  }

  /** Opens the compound file of a segment. */
  public static Directory openCompound(SegmentInfo info) throws IOException {
    return info.getCodec().compoundFormat().getCompoundReader(info.dir, info);
  }
}
