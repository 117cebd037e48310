package dev.succinct.solr.update;

import dev.succinct.solr.update.atomic.Companions;
import dev.succinct.solr.update.atomic.Roles;
import java.util.List;
import java.util.Map;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.IndexSchema.DynamicField;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.jspecify.annotations.Nullable;

/**
 * The type of a multi-valued string field whose atomic updates leave the document in place. The
 * field may be stored, and dynamic.
 *
 * <p>Solr calls each of these methods while it works out a change to the schema, so a refusal here
 * comes before the change is saved.
 */
public final class UpdatableStrField extends StrField implements Roles.Updatable, SchemaAware {
  private static final String COMPANION_TYPE = "_succinct_companion";
  private static final String COMPANIONS = Companions.PREFIX + "*";

  private @Nullable SolrResourceLoader loader;
  private @Nullable DynamicField companions;

  /** Called by Solr. */
  public UpdatableStrField() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    super.init(schema, args);
    loader = schema.getResourceLoader();
    Wiring.checkDeclared(loader.getSolrConfig());
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    require(field, field.indexed(), "indexed=\"true\"");
    require(field, field.hasDocValues(), "docValues=\"true\"");
    require(
        field,
        field.stored() || field.useDocValuesAsStored(),
        "stored=\"true\" or useDocValuesAsStored=\"true\"");
    require(field, field.multiValued(), "multiValued=\"true\"");
    require(field, field.omitNorms(), "omitNorms=\"true\"");
    require(field, field.omitTermFreqAndPositions(), "omitTermFreqAndPositions=\"true\"");
    require(field, !field.storeTermVector(), "termVectors=\"false\"");
    if (field.getName().contains("*")) {
      // Of two patterns the longer wins, and this one would match its own companions.
      require(
          field,
          !field.getName().startsWith("*") || field.getName().length() < COMPANIONS.length(),
          "a suffix of at most " + (COMPANIONS.length() - 2) + " characters, or a <field> each");
      // Solr puts a replaced dynamic field into the running schema before it calls inform.
      SchemaChecks.checkAddition(loader, field, null);
    }
  }

  private static void require(SchemaField field, boolean condition, String fix) {
    if (!condition) {
      throw Wiring.refuse("the updatable field '" + field.getName() + "' needs " + fix);
    }
  }

  @Override
  public void inform(IndexSchema schema) {
    // Solr goes on informing a type that has been replaced, or whose addition failed.
    if (schema.getFieldTypeByName(getTypeName()) != this) {
      return;
    }
    addCompanions(schema);
    SchemaChecks.check(schema);
  }

  private void addCompanions(IndexSchema schema) {
    FieldType type =
        schema
            .getFieldTypes()
            .computeIfAbsent(COMPANION_TYPE, name -> CompanionField.create(schema, name));
    checkCompanions(schema.getDynamicFields());
    schema.registerDynamicFields(new SchemaField(COMPANIONS, type));
    DynamicField[] dynamic = schema.getDynamicFields();
    checkCompanions(dynamic);
    for (SchemaField field : List.copyOf(schema.getFields().values())) {
      String name = Companions.nameFor(field.getName());
      // A longer pattern, such as *_permissions, would take the companion for one of its own.
      if (Roles.isUpdatable(field) && !Roles.isCompanion(matchFor(dynamic, name))) {
        schema.getFields().putIfAbsent(name, new SchemaField(name, type));
      }
    }
  }

  /** Solr replaces a dynamic field in the array of the running schema, so a refusal undoes that. */
  private void checkCompanions(DynamicField[] dynamic) {
    for (int i = 0; i < dynamic.length; i++) {
      if (dynamic[i].getRegex().equals(COMPANIONS)) {
        if (!Roles.isCompanion(dynamic[i].getPrototype())) {
          if (companions != null) {
            dynamic[i] = companions;
          }
          throw Wiring.refuse(
              "the dynamic field "
                  + COMPANIONS
                  + " and the field type "
                  + COMPANION_TYPE
                  + " are internal: do not change them, or delete both to have them made again");
        }
        companions = dynamic[i];
      }
    }
  }

  private static @Nullable SchemaField matchFor(DynamicField[] longestFirst, String name) {
    for (DynamicField field : longestFirst) {
      if (field.matches(name)) {
        return field.getPrototype();
      }
    }
    return null;
  }
}
