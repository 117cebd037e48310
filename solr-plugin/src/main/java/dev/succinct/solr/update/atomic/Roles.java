package dev.succinct.solr.update.atomic;

import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.jspecify.annotations.Nullable;

/** Which of a schema's fields are updatable, and which hold their changes. */
public final class Roles {
  /** Marks the type of updatable fields. */
  public interface Updatable {}

  /** Marks the type of their companions. */
  public interface Holder {}

  private Roles() {}

  /** Whether a field, declared or dynamic, is updatable. */
  public static boolean isUpdatable(@Nullable SchemaField field) {
    return field != null && field.getType() instanceof Updatable;
  }

  /** Whether Solr can update this field in place, and read it from its log, as a companion. */
  public static boolean isCompanion(@Nullable SchemaField field) {
    return field != null
        && field.getType() instanceof Holder
        && field.useDocValuesAsStored()
        && AtomicUpdateDocumentMerger.isSupportedFieldForInPlaceUpdate(field);
  }

  /** Whether the schema has companions. They outlast the fields that needed them. */
  public static boolean hasCompanions(IndexSchema schema) {
    return isCompanion(schema.getFieldOrNull(Companions.PREFIX));
  }
}
