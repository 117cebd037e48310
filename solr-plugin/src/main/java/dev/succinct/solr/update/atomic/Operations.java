package dev.succinct.solr.update.atomic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.solr.common.SolrDocumentBase;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/**
 * Solr's atomic operations on strings. As in Solr, a stored field is a list, from which {@code
 * remove} takes one occurrence. Any other is a set, as its doc values are.
 */
final class Operations {
  private Operations() {}

  /**
   * The values after an update.
   *
   * @param update operations, or plain values, which replace the old ones
   */
  static List<String> apply(SchemaField field, List<String> current, @Nullable Object update) {
    Collection<String> values =
        field.stored() ? new ArrayList<>(current) : new LinkedHashSet<>(current);
    Map<?, ?> operations =
        update instanceof Map<?, ?> map && !(update instanceof SolrDocumentBase)
            ? map
            : Collections.singletonMap("set", update);
    String name = field.getName();
    operations.forEach(
        (operation, operand) ->
            apply(name, values, String.valueOf(operation), strings(name, operand)));
    return new ArrayList<>(values);
  }

  private static void apply(
      String field, Collection<String> values, String operation, List<String> operands) {
    switch (operation) {
      case "set" -> {
        values.clear();
        values.addAll(operands);
      }
      case "add" -> values.addAll(operands);
      case "add-distinct" -> {
        Set<String> absent = new LinkedHashSet<>(operands);
        absent.removeAll(new HashSet<>(values));
        values.addAll(absent);
      }
      case "remove" -> operands.forEach(values::remove);
      case "removeregex" ->
          operands.forEach(regex -> values.removeIf(compile(field, regex).asMatchPredicate()));
      default ->
          throw refuse(
              field, "takes set, add, add-distinct, remove and removeregex, not " + operation);
    }
  }

  private static Pattern compile(String field, String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw refuse(field, "got a bad removeregex: " + e.getDescription());
    }
  }

  /** One value or several as strings, leaving out nulls as Solr does. */
  static List<String> strings(String field, @Nullable Object operand) {
    Collection<?> values =
        operand instanceof Collection<?> several
            ? several
            : operand instanceof Object[] array
                ? Arrays.asList(array)
                : Collections.singleton(operand);
    List<String> strings = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Map) {
        throw refuse(field, "takes strings, not documents or nested operations");
      }
      if (value != null) {
        strings.add(value.toString());
      }
    }
    return strings;
  }

  private static SolrException refuse(String field, String reason) {
    return new SolrException(
        SolrException.ErrorCode.BAD_REQUEST, "field '" + field + "' " + reason);
  }
}
