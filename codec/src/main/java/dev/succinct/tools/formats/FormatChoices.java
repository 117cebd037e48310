package dev.succinct.tools.formats;

import dev.succinct.tools.formats.FormatKind.Output;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.jspecify.annotations.Nullable;

/** The format of one kind for each field that has its own. */
final class FormatChoices<T> {
  /** The general-purpose formats of postings and doc values, which a conversion replaces. */
  private static final Pattern REPLACED = Pattern.compile("(Lucene|Succinct)\\d*");

  /** Lucene keeps the formats in this package for reading, although a few can still write. */
  private static final String RETIRED = "org.apache.lucene.backward_codecs.";

  private final FormatKind<T> kind;
  private final boolean toStock;
  private final Consumer<String> notes;

  /** Each maps the target codec's format to the one to write. */
  private final Map<String, UnaryOperator<T>> byField = new HashMap<>();

  private final Map<String, UnaryOperator<T>> byName = new HashMap<>();

  FormatChoices(FormatKind<T> kind, boolean toStock, Consumer<String> notes) {
    this.kind = kind;
    this.toStock = toStock;
    this.notes = notes;
  }

  static boolean isGeneral(String name) {
    return REPLACED.matcher(name).matches();
  }

  T formatFor(String field, T otherwise) {
    return byField.getOrDefault(field, UnaryOperator.identity()).apply(otherwise);
  }

  /** Takes in a segment's choice for a field, over those of earlier segments. */
  void add(FieldInfo field) throws IOException {
    String name = kind.nameIn(field);
    if (name == null || isGeneral(name)) {
      return;
    }
    UnaryOperator<T> choice = byName.get(name);
    if (choice == null) {
      choice = choose(name, field);
      byName.put(name, choice);
    }
    byField.put(field.name, choice);
  }

  private UnaryOperator<T> choose(String name, FieldInfo field) throws IOException {
    T format = kind.forName().apply(name);
    Output output = isRetired(format) ? Output.NOTHING : kind.tryWriting(format);
    if (output == Output.SUCCINCT_FILES && toStock) {
      throw refuse(field, "which writes succinct files");
    }
    if (output != Output.NOTHING) {
      return otherwise -> format;
    }
    UnaryOperator<T> wrapper = aroundTarget(format);
    if (wrapper != null) {
      return wrapper;
    }
    String successor = successorOf(format);
    if (successor == null && !isRetired(format)) {
      throw refuse(field, "which cannot write when it is loaded by name");
    }
    notes.accept(
        "The format "
            + name
            + " can only be read, so "
            + (successor == null ? "the default" : successor)
            + " replaces it, as in field \""
            + field.name
            + '"');
    return successor == null
        ? otherwise -> otherwise
        : otherwise -> kind.forName().apply(successor);
  }

  /** A format such as Lucene's Bloom filter writes only once it is given another to wrap. */
  @SuppressWarnings("unchecked") // The constructor is that of a T.
  private @Nullable UnaryOperator<T> aroundTarget(T format) {
    Constructor<?> wrapping;
    try {
      wrapping = format.getClass().getConstructor(PostingsFormat.class);
    } catch (NoSuchMethodException e) {
      return null;
    }
    // Fields share files only if they share the instance.
    Map<T, T> wrappers = new HashMap<>();
    return otherwise ->
        wrappers.computeIfAbsent(
            otherwise,
            target -> {
              try {
                return (T) wrapping.newInstance(target);
              } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("cannot call " + wrapping, e);
              }
            });
  }

  /** A format that writes, and whose class name differs only in its version, as Lucene's do. */
  private @Nullable String successorOf(T old) throws IOException {
    for (String other : kind.available().get()) {
      T format = kind.forName().apply(other);
      if (family(format).equals(family(old))
          && !isRetired(format)
          && kind.tryWriting(format) == Output.OTHER_FILES) {
        return other;
      }
    }
    return null;
  }

  private String family(T format) {
    return format.getClass().getSimpleName().replaceAll("\\d", "");
  }

  private boolean isRetired(T format) {
    return format.getClass().getName().startsWith(RETIRED);
  }

  private IllegalArgumentException refuse(FieldInfo field, String reason) {
    return new IllegalArgumentException(
        kind.describe(field)
            + ", "
            + reason
            + "; --default-format "
            + field.name
            + " rewrites it in the codec's own format");
  }
}
