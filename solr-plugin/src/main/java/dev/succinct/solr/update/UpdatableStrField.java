package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import java.util.List;
import java.util.Map;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;

/** The type of a multi-valued string field whose atomic updates leave the document in place. */
public final class UpdatableStrField extends StrField {
  /** Called by Solr. */
  public UpdatableStrField() {
    SolrRelease.require();
  }

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    super.init(schema, args);
    Wiring.checkDeclared(schema.getResourceLoader().getSolrConfig());
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    require(field, !field.stored(), "stored=\"false\"; its doc values are returned instead");
    require(field, field.indexed(), "indexed=\"true\"");
    require(field, field.hasDocValues(), "docValues=\"true\"");
    require(field, field.useDocValuesAsStored(), "useDocValuesAsStored=\"true\"");
    require(field, field.multiValued(), "multiValued=\"true\"");
    require(field, field.omitNorms(), "omitNorms=\"true\"");
    require(field, field.omitTermFreqAndPositions(), "omitTermFreqAndPositions=\"true\"");
    require(field, !field.storeTermVector(), "termVectors=\"false\"");
    require(field, !field.isRequired(), "required=\"false\"");
    require(field, field.getDefaultValue() == null, "no default value");
    require(field, !field.getName().contains("*"), "a <field> of its own, not a <dynamicField>");
  }

  private static void require(SchemaField field, boolean condition, String fix) {
    if (!condition) {
      throw Wiring.refuse("the updatable field '" + field.getName() + "' needs " + fix);
    }
  }

  /** The names of the fields of this type. */
  static List<String> namesIn(IndexSchema schema) {
    return schema.getFields().values().stream()
        .filter(field -> field.getType() instanceof UpdatableStrField)
        .map(SchemaField::getName)
        .sorted()
        .toList();
  }
}
