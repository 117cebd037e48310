package dev.succinct.update.companion;

import dev.succinct.compat.IndexInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;

/** The one way that an updatable field is indexed: as {@code KeywordField} does it. */
public final class KeywordShape {
  /** Ends a message about a field of another shape. */
  public static final String ADVICE = "index it as a KeywordField, and in no other way";

  private KeywordShape() {}

  /** Whether a segment has indexed the field in that way. */
  public static boolean matches(FieldInfo info) {
    return info.getIndexOptions() == IndexOptions.DOCS
        && info.omitsNorms()
        && info.getDocValuesType() == DocValuesType.SORTED_SET
        && info.getPointDimensionCount() == 0
        && info.getVectorDimension() == 0
        && IndexInternals.hasNoExtras(info);
  }

  /** The fields of a segment, and those of {@code changed} that only updates have brought to it. */
  public static List<FieldInfo> complete(FieldInfos infos, Set<String> changed) {
    List<FieldInfo> all = new ArrayList<>();
    infos.forEach(all::add);
    int number = all.stream().mapToInt(info -> info.number).max().orElse(-1);
    for (String field : changed) {
      if (infos.fieldInfo(field) == null) {
        all.add(IndexInternals.keyword(field, ++number));
      }
    }
    return all;
  }
}
