package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.BinaryField;
import org.apache.solr.schema.NumericValueFieldType;
import org.apache.solr.schema.SchemaField;

/**
 * The type of the dynamic field {@code _succinct_*}, which holds changed sets.
 *
 * <p>Solr updates only numeric doc values in place, though Lucene can update binary ones too. This
 * type passes Solr's two tests for a number, and gives Lucene bytes. {@link Wiring} checks at
 * start-up that it still gets through.
 */
public final class CompanionField extends BinaryField implements NumericValueFieldType {
  /** Called by Solr. */
  public CompanionField() {
    SolrRelease.require();
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    return List.of(new InPlaceBytes(field.getName(), new BytesRef(bytes(field.getName(), value))));
  }

  /** The name of the companion of an updatable field. Solr uses the first column alone. */
  static String nameFor(String field) {
    return new Companion(field, 0).name();
  }

  static byte[] encode(Collection<BytesRef> ascending) {
    return new OverlayValue(0, List.copyOf(ascending)).encode();
  }

  /** The values that the companion of {@code field} stands for. */
  static List<String> decode(String field, Object value) {
    String name = nameFor(field);
    try {
      return OverlayValue.decode(bytes(name, value), name).terms().stream()
          .map(BytesRef::utf8ToString)
          .toList();
    } catch (IOException e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e.getMessage(), e);
    }
  }

  /** The log, the index and the update in flight each have their own type for bytes. */
  private static byte[] bytes(String name, Object value) {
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

  static SolrException reserved(String name) {
    return new SolrException(
        SolrException.ErrorCode.BAD_REQUEST,
        "field '" + name + "' is internal, and cannot be written");
  }

  private static final class InPlaceBytes extends NumericDocValuesField {
    private final BytesRef bytes;

    InPlaceBytes(String name, BytesRef bytes) {
      super(name, 0L);
      this.bytes = bytes;
    }

    @Override
    public IndexableFieldType fieldType() {
      return BinaryDocValuesField.TYPE;
    }

    @Override
    public BytesRef binaryValue() {
      return bytes;
    }
  }
}
