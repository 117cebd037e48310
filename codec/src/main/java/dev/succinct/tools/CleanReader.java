package dev.succinct.tools;

import dev.succinct.compat.IndexInternals;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.fold.FoldedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.jspecify.annotations.Nullable;

/**
 * A segment with its updates folded, and without what a merge would copy for ever: the emptied
 * companions, and the attributes that our formats have put on its fields. Companions can go only
 * because no update runs beside a conversion.
 */
final class CleanReader extends FilterCodecReader {
  private static final String OUR_ATTRIBUTES = "Succinct";

  private final FieldInfos fields;

  CleanReader(CodecReader segment) throws IOException {
    super(FoldedReader.of(segment));
    List<FieldInfo> kept = new ArrayList<>();
    for (FieldInfo field : in.getFieldInfos()) {
      if (Companion.of(field) == null) {
        Map<String, String> attributes = new HashMap<>(field.attributes());
        attributes.keySet().removeIf(key -> key.startsWith(OUR_ATTRIBUTES));
        kept.add(IndexInternals.withAttributes(field, attributes));
      }
    }
    fields = new FieldInfos(kept.toArray(FieldInfo[]::new));
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
