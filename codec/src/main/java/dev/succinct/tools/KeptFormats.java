package dev.succinct.tools;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.jspecify.annotations.Nullable;

/**
 * The formats that were chosen for an index and that a conversion has no business changing. A
 * suggester's field, for one, works only in its own postings format.
 */
final class KeptFormats {
  /** The general-purpose formats, which are what a conversion replaces. */
  private static final Pattern REPLACED = Pattern.compile("(Lucene|Succinct)\\d*");

  /** Formats in this package can only read. */
  private static final String RETIRED = "org.apache.lucene.backward_codecs.";

  private final Map<String, PostingsFormat> postings = new HashMap<>();
  private final Map<String, DocValuesFormat> docValues = new HashMap<>();
  private final Map<String, KnnVectorsFormat> vectors = new HashMap<>();
  private boolean bestCompression;

  /** Takes in the choices of a segment, over those of earlier ones. */
  void add(SegmentInfo segment, FieldInfos fields) {
    bestCompression |=
        Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION
            .name()
            .equals(segment.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY));
    for (FieldInfo field : fields) {
      String name = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
      if (name != null && !REPLACED.matcher(name).matches()) {
        keep(postings, field, name, PostingsFormat::forName);
      }
      name = field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY);
      if (name != null && !REPLACED.matcher(name).matches()) {
        keep(docValues, field, name, DocValuesFormat::forName);
      }
      name = field.getAttribute(PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY);
      keep(vectors, field, name, KnnVectorsFormat::forName);
    }
  }

  private static <T> void keep(
      Map<String, T> formats, FieldInfo field, @Nullable String name, Function<String, T> forName) {
    T format = name == null ? null : forName.apply(name);
    if (format != null && !format.getClass().getName().startsWith(RETIRED)) {
      formats.put(field.name, format);
    }
  }

  boolean bestCompression() {
    return bestCompression;
  }

  PostingsFormat postings(String field, PostingsFormat otherwise) {
    return postings.getOrDefault(field, otherwise);
  }

  DocValuesFormat docValues(String field, DocValuesFormat otherwise) {
    return docValues.getOrDefault(field, otherwise);
  }

  KnnVectorsFormat vectors(String field, KnnVectorsFormat otherwise) {
    return vectors.getOrDefault(field, otherwise);
  }
}
