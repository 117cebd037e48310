package dev.succinct.update.reader;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;

/** What the application's own filters, beneath an overlay, do to the fields of a segment. */
final class Filters {
  private Filters() {}

  /** The reader beneath all filters, or the first one that already shows current values. */
  static LeafReader beneath(LeafReader reader) {
    if (reader instanceof FilterLeafReader filter && !(reader instanceof OverlayLeafReader)) {
      return beneath(filter.getDelegate());
    }
    return reader instanceof FilterCodecReader filter ? beneath(filter.getDelegate()) : reader;
  }

  /**
   * The fields with companions that {@code filtered} hides. An overlay must not bring them back.
   *
   * @throws IllegalArgumentException if it shows a field but hides its updates
   */
  static Set<String> hiddenFields(LeafReader filtered, LeafReader segment) throws IOException {
    FieldInfos shown = filtered.getFieldInfos();
    Set<String> hidden = new HashSet<>();
    for (FieldInfo info : segment.getFieldInfos()) {
      Companion companion = Companion.of(info);
      if (companion == null || segment.getFieldInfos().fieldInfo(companion.field()) == null) {
        continue;
      }
      if (shown.fieldInfo(companion.field()) == null) {
        hidden.add(companion.field());
      } else if (shown.fieldInfo(info.name) == null
          && companion.values(segment).nextDoc() != NO_MORE_DOCS) {
        throw new IllegalArgumentException(
            "the reader hides the updates to field \""
                + companion.field()
                + "\"; call KeywordUpdates.wrap first, and filter its result");
      }
    }
    return hidden;
  }
}
