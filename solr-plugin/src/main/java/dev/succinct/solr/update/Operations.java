package dev.succinct.solr.update;

import dev.succinct.update.companion.OverlayValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrDocumentBase;
import org.apache.solr.common.SolrException;
import org.jspecify.annotations.Nullable;

/** Solr's atomic operations, on a set of strings. */
final class Operations {
  private Operations() {}

  /**
   * The companion's value after an update.
   *
   * @param update a map from operation to operand, or plain values, which replace the old ones
   */
  static byte[] apply(String field, List<String> current, @Nullable Object update) {
    Set<String> values = new HashSet<>(current);
    Map<?, ?> operations =
        update instanceof Map<?, ?> map && !(update instanceof SolrDocumentBase)
            ? map
            : Collections.singletonMap("set", update);
    operations.forEach(
        (name, operand) -> apply(field, values, String.valueOf(name), strings(field, operand)));
    SortedSet<BytesRef> terms = new TreeSet<>();
    values.forEach(value -> terms.add(new BytesRef(value)));
    try {
      OverlayValue.checkLimits(field, terms);
    } catch (IllegalArgumentException e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e.getMessage(), e);
    }
    return CompanionField.encode(terms);
  }

  private static void apply(
      String field, Set<String> values, String operation, List<String> operands) {
    switch (operation) {
      case "set" -> {
        values.clear();
        values.addAll(operands);
      }
      case "add", "add-distinct" -> values.addAll(operands);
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
