package dev.succinct.solr.update;

import dev.succinct.solr.update.atomic.Companions;
import dev.succinct.solr.update.atomic.Roles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.BinaryField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.NumericValueFieldType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.FieldQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * The type of the dynamic field {@code _succinct_0_*}, which holds changed values. {@link
 * UpdatableStrField} adds both to its schema.
 *
 * <p>Solr updates only numeric doc values in place, though Lucene can update binary ones too. This
 * type passes Solr's two tests for a number, and gives Lucene bytes. {@link SchemaChecks} makes
 * sure that it still gets through.
 */
public final class CompanionField extends BinaryField
    implements NumericValueFieldType, Roles.Holder {
  /** Called by Solr. */
  public CompanionField() {}

  /** The attributes are on the type, as Solr saves none for a field that code has made. */
  static CompanionField create(IndexSchema schema, String name) {
    CompanionField type = new CompanionField();
    type.typeName = name;
    Map<String, String> attributes = new HashMap<>();
    attributes.put(CLASS_NAME, CompanionField.class.getName());
    List.of("indexed", "stored", "multiValued").forEach(key -> attributes.put(key, "false"));
    List.of("docValues", "useDocValuesAsStored").forEach(key -> attributes.put(key, "true"));
    type.setArgs(schema, attributes);
    return type;
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    String name = field.getName();
    return List.of(new InPlaceBytes(name, new BytesRef(Companions.bytes(name, value))));
  }

  /**
   * Stands in for {@link CurrentValuesQParserPlugin}, which the Config API can take away. Only the
   * field parser gets this far: under any other, a user's text would be run as a query of any kind.
   */
  @Override
  public @Nullable Query getFieldQuery(@Nullable QParser parser, SchemaField field, String text) {
    SolrParams local = parser == null ? null : parser.getLocalParams();
    if (parser == null
        || local == null
        || !FieldQParserPlugin.NAME.equals(local.get(QueryParsing.TYPE))) {
      return super.getFieldQuery(parser, field, text);
    }
    try {
      return CurrentValuesQParserPlugin.byCurrentValues(text, parser.getReq());
    } catch (SyntaxError e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e);
    }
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
