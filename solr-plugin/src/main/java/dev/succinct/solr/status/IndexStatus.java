package dev.succinct.solr.status;

import dev.succinct.codec.internal.FieldAttributes;
import dev.succinct.update.fold.PendingChanges;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.solr.search.SolrIndexSearcher;

/** What a searcher's segments are made of. */
public final class IndexStatus {
  private IndexStatus() {}

  /** For each codec, its segments, their docs with the deleted ones, and their bytes. */
  public static Map<String, Map<String, Long>> codecs(SolrIndexSearcher searcher)
      throws IOException {
    Map<String, Map<String, Long>> codecs = new TreeMap<>();
    for (SegmentReader segment : segments(searcher)) {
      String codec = segment.getSegmentInfo().info.getCodec().getName();
      add(codecs, codec, "segments", 1);
      add(codecs, codec, "maxDoc", segment.maxDoc());
      add(codecs, codec, "bytes", segment.getSegmentInfo().sizeInBytes());
    }
    return codecs;
  }

  /** For each indexed field, the bytes of its succinct postings, and its segments by kind. */
  public static Map<String, Map<String, Long>> fields(SolrIndexSearcher searcher) {
    Map<String, Map<String, Long>> fields = new TreeMap<>();
    for (SegmentReader segment : segments(searcher)) {
      for (FieldInfo field : segment.getFieldInfos()) {
        String format = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
        if (format == null) {
          continue;
        }
        String bytes =
            format.startsWith("Succinct") ? field.getAttribute(FieldAttributes.BYTES) : null;
        String mode = bytes == null ? null : field.getAttribute(FieldAttributes.MODE);
        add(fields, field.name, "bytes", bytes == null ? 0 : Long.parseLong(bytes));
        String kind = mode == null ? "other" : mode.toLowerCase(Locale.ROOT);
        add(fields, field.name, kind + "Segments", 1);
      }
    }
    return fields;
  }

  /** The docs whose keyword changes no merge has folded yet, and the segments that hold them. */
  public static Map<String, Long> pending(SolrIndexSearcher searcher) throws IOException {
    long docs = 0;
    long segments = 0;
    for (SegmentReader segment : segments(searcher)) {
      int changed = PendingChanges.count(segment);
      docs += changed;
      segments += changed > 0 ? 1 : 0;
    }
    return new TreeMap<>(Map.of("docs", docs, "segments", segments));
  }

  private static List<SegmentReader> segments(SolrIndexSearcher searcher) {
    return searcher.getRawReader().leaves().stream()
        .map(leaf -> FilterLeafReader.unwrap(leaf.reader()))
        .filter(SegmentReader.class::isInstance)
        .map(SegmentReader.class::cast)
        .toList();
  }

  private static void add(Map<String, Map<String, Long>> table, String row, String column, long n) {
    table.computeIfAbsent(row, key -> new LinkedHashMap<>()).merge(column, n, Long::sum);
  }
}
