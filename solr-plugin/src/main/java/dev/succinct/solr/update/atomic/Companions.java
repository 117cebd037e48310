package dev.succinct.solr.update.atomic;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrDocumentBase;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/** Companions as they travel in Solr's documents: each holds all the values of one field. */
public final class Companions {
  /** What their names start with. Solr uses the first of a field's columns alone. */
  public static final String PREFIX = new Companion("", 0).name();

  private Companions() {}

  /** The name of a field's companion. */
  public static String nameFor(String field) {
    return PREFIX + field;
  }

  /** The fields that have a companion in {@code doc}. */
  public static List<String> fieldsIn(SolrDocumentBase<?, ?> doc) {
    List<String> fields = new ArrayList<>();
    for (String name : doc.getFieldNames()) {
      if (name.startsWith(PREFIX)) {
        fields.add(name.substring(PREFIX.length()));
      }
    }
    return fields;
  }

  /** The companion's value. A stored field keeps the order and the repeats of {@code values}. */
  static byte[] encode(SchemaField field, List<String> values) {
    List<BytesRef> kept = kept(field, values);
    try {
      OverlayValue.checkLimits(field.getName(), kept);
    } catch (IllegalArgumentException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e.getMessage(), e);
    }
    return field.stored()
        ? OverlayValue.ofStored(0, new StoredCopy(false, kept)).encode()
        : new OverlayValue(0, kept).encode();
  }

  /** The limit of a companion that {@code values} exceed, or null. */
  static @Nullable String excess(SchemaField field, List<String> values) {
    try {
      OverlayValue.checkLimits(field.getName(), kept(field, values));
      return null;
    } catch (IllegalArgumentException e) {
      return "of " + e.getMessage();
    }
  }

  private static List<BytesRef> kept(SchemaField field, List<String> values) {
    List<BytesRef> all = values.stream().map(BytesRef::new).toList();
    return field.stored() ? all : List.copyOf(new TreeSet<>(all));
  }

  /** The values that the companion of {@code field} stands for. */
  public static List<String> decode(String field, Object value) {
    String name = nameFor(field);
    try {
      return strings(OverlayValue.decode(bytes(name, value), name).inOrder());
    } catch (IOException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e.getMessage(), e);
    }
  }

  static List<String> strings(List<BytesRef> values) {
    return values.stream().map(BytesRef::utf8ToString).toList();
  }

  /**
   * Puts current values in the place of the old ones and the companions, which a document that Solr
   * has put together from its log has side by side. Solr leaves the targets of copies out of such a
   * document, and so does this.
   */
  public static void resolve(SolrDocumentBase<?, ?> doc, IndexSchema schema) {
    for (String field : fieldsIn(doc)) {
      Object change = doc.getFieldValue(nameFor(field));
      doc.remove(nameFor(field));
      if (change != null) {
        List<String> values = decode(field, change);
        SchemaField declared = schema.getFieldOrNull(field);
        if (values.isEmpty() || (declared != null && schema.isCopyFieldTarget(declared))) {
          doc.remove(field);
        } else {
          doc.setField(field, new ArrayList<>(values));
        }
      }
    }
  }

  /** The log, the index and the update in flight each have their own type for bytes. */
  public static byte[] bytes(String name, Object value) {
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return bytes;
    }
    if (value instanceof IndexableField field) {
      return BytesRef.deepCopyOf(field.binaryValue()).bytes;
    }
    throw reserved(name);
  }

  /** The answer to a client that writes to a companion. */
  public static SolrException reserved(String name) {
    return new SolrException(
        ErrorCode.BAD_REQUEST, "field '" + name + "' is internal, and cannot be written");
  }
}
