package dev.succinct.solr.update.atomic;

import java.util.Arrays;
import java.util.List;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/** What the {@code copyField} rules of a schema mean for an update in place. */
final class Copies {
  private Copies() {}

  /** Whether some rule may copy into the field, so that its values depend on other fields. */
  static boolean isTarget(IndexSchema schema, SchemaField field) {
    return schema.isCopyFieldTarget(field) || rulesInto(schema, field) > 0;
  }

  private static long rulesInto(IndexSchema schema, SchemaField field) {
    return Arrays.stream(schema.getDynamicCopyFields())
        .filter(rule -> rule.getDestination().matches(field.getName()))
        .count();
  }

  /**
   * Why the copies of a field cannot change in place with it, or null. A copy can if it is
   * updatable itself and has no other source.
   */
  static @Nullable String obstacle(IndexSchema schema, SchemaField field) {
    String name = field.getName();
    if (isTarget(schema, field)) {
      return "a copyField writes to '" + name + "'";
    }
    for (CopyField copy : schema.getCopyFieldsList(name)) {
      SchemaField target = copy.getDestination();
      if (!Roles.isUpdatable(target)
          || rulesInto(schema, target) > 0
          || !schema.getCopySources(target.getName()).equals(List.of(name))) {
        return "a copyField takes '"
            + name
            + "' to '"
            + target.getName()
            + "', which is not an updatable field with that one source";
      }
    }
    return null;
  }
}
