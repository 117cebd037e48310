package dev.succinct.benchmarks.input;

import static java.util.Objects.requireNonNull;

import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What a first pass learns of a column, from which its type follows. */
final class Profile {
  /** What exports write where a number or a date is missing. Elsewhere these are values. */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)null|none|nan|nat|#?n/?a|\\\\N|[-\u2013\u2014]+|\\?|#[A-Z/0]+[!?]|-?inf(inity)?");

  private static final Pattern CODE = Pattern.compile("0\\d+");
  private static final Pattern FIGURES = Pattern.compile("[-+]?\\p{Nd}[\\p{Nd}.,/:TZ -]*");
  private static final Pattern WORD = Pattern.compile("[^\\s|]+");
  private static final int WORDS_OF_TEXT = 3;
  private static final int SAMPLED_IDS = 10_000;

  /** A value and its line, for a message. */
  private record Example(long line, String value) {
    @Override
    public String toString() {
      return "line %d has '%s'".formatted(line, value.replaceFirst("(?s)(.{40}).+", "$1..."));
    }
  }

  private final String name;
  private final @Nullable Declared declared;

  /** The notations that have read every value so far, and whether as whole numbers. */
  private final Map<Notation, Boolean> notations = new EnumMap<>(Notation.class);

  private final Set<String> hashes = new HashSet<>();
  private long cells;
  private long numbers;
  private long figures;
  private long pieces;
  private long words;
  private boolean repeats;
  private boolean several;
  private boolean piped;
  private boolean commas;
  private @Nullable Example notNumber;
  private @Nullable Example fraction;
  private @Nullable Example ambiguous;
  private @Nullable Example tooLong;

  Profile(String name, @Nullable Declared declared) {
    this.name = name;
    this.declared = declared;
    ColumnType type = declared == null ? null : declared.type();
    for (Notation notation : Notation.values()) {
      boolean allowed =
          declared == null
              || (declared.notation() != null
                  ? notation == declared.notation()
                  : type != null
                      && type.isNumber()
                      && notation.isDate() == (type == ColumnType.DATE));
      if (allowed) {
        notations.put(notation, true);
      }
    }
  }

  void add(long line, List<String> values) {
    if (values.isEmpty()) {
      return;
    }
    if (++cells <= SAMPLED_IDS && !repeats) {
      repeats = !hashes.add(DigestUtils.md5Hex(values.get(0)));
    }
    if (values.size() > 1) {
      several = true;
      notations.clear();
      notNumber = Objects.requireNonNullElse(notNumber, new Example(line, values.toString()));
    }
    for (String value : values) {
      List<String> split = split(value);
      piped |= split.size() > 1;
      pieces += split.size();
      figures += FIGURES.matcher(value).matches() ? 1 : 0;
      words += WORD.matcher(value).results().limit(100L * split.size()).count();
      List<String> terms =
          declared != null && declared.type() != ColumnType.KEYWORDS ? List.of(value) : split;
      if (tooLong == null && terms.stream().anyMatch(Profile::isTooLong)) {
        tooLong = new Example(line, value);
      }
      if (!notations.isEmpty() && !MISSING.matcher(value).matches()) {
        addNumber(new Example(line, value));
      }
    }
  }

  private static boolean isTooLong(String term) {
    return new BytesRef(term).length > IndexWriter.MAX_TERM_LENGTH;
  }

  private void addNumber(Example example) {
    commas |= example.value.contains(",");
    // A number with zeros in front, such as a postal code, is a name.
    boolean code = declared == null && CODE.matcher(example.value).matches();
    Set<BigDecimal> readings = new TreeSet<>();
    for (Notation notation : List.copyOf(notations.keySet())) {
      BigDecimal value = code ? null : notation.parse(example.value);
      boolean whole = value != null && value.stripTrailingZeros().scale() <= 0;
      boolean fits = whole && requireNonNull(value).toBigInteger().bitLength() < Long.SIZE;
      // So is a run of digits that no long can hold.
      if (value == null || (declared == null && !fits && example.value.matches("\\d+"))) {
        notations.remove(notation);
      } else {
        readings.add(value);
        notations.merge(notation, fits, Boolean::logicalAnd);
        fraction = fits || fraction != null ? fraction : example;
      }
    }
    if (notations.isEmpty()) {
      notNumber = example;
    } else {
      numbers++;
    }
    if (readings.size() > 1 && ambiguous == null) {
      ambiguous = example;
    }
  }

  /** Whether the column is left out. */
  boolean isSkipped() {
    return cells == 0 || (declared != null && declared.type() == null);
  }

  /** Whether its numbers show that the file was written with decimal commas. */
  boolean needsDecimalComma() {
    return numbers > 0 && notations.keySet().equals(Set.of(Notation.DECIMAL_COMMA));
  }

  boolean isDeclaredId() {
    return declared != null && declared.type() == ColumnType.ID;
  }

  boolean isNamedLikeId() {
    return name.matches("(?i)_?(id|uuid|key)");
  }

  /** Whether every doc has a short value of its own, as far as the first ones show. */
  boolean mayBeId(long docs) {
    return declared == null
        && docs > 1
        && cells == docs
        && !repeats
        && !several
        && !piped
        && tooLong == null
        && (isNamedLikeId() || (notations.isEmpty() && words == cells));
  }

  /**
   * Decides how to read the column.
   *
   * @throws UserException if the values do not fit what was declared, or can be read in two ways
   */
  Reading decide(boolean id, boolean usesDecimalPoint) {
    ColumnType type = declared == null ? null : declared.type();
    if (type == null && !id && numbers > 0 && !notations.isEmpty()) {
      Notation notation = notation(usesDecimalPoint);
      ColumnType number =
          notations.getOrDefault(notation, false) ? ColumnType.LONG : ColumnType.DOUBLE;
      return new Reading(
          new Column(name, notation.isDate() ? ColumnType.DATE : number), notation, cells, "");
    }
    if (type == null) {
      String note =
          !id && 2 * figures > cells && notNumber != null
              ? "no number or date, since " + notNumber
              : "";
      return new Reading(new Column(name, id ? ColumnType.ID : ofWords()), null, cells, note);
    }
    Notation notation = null;
    if (type.isNumber()) {
      refuseIf(notations.isEmpty(), type, notNumber);
      notation = notation(usesDecimalPoint);
      refuseIf(type == ColumnType.LONG && !notations.getOrDefault(notation, false), type, fraction);
    } else if (type.isKeyword()) {
      refuseIf(tooLong != null, type, tooLong + ", which is longer than a term may be");
      refuseIf(several && type != ColumnType.KEYWORDS, type, "a doc has several values");
    }
    return new Reading(new Column(name, type), notation, cells, "as given");
  }

  private ColumnType ofWords() {
    if (tooLong != null || words >= WORDS_OF_TEXT * pieces) {
      return ColumnType.TEXT;
    }
    return several || piped ? ColumnType.KEYWORDS : ColumnType.KEYWORD;
  }

  private Notation notation(boolean usesDecimalPoint) {
    List<Notation> left = List.copyOf(notations.keySet());
    Notation first = left.get(0);
    boolean plain = first == Notation.DECIMAL_POINT && usesDecimalPoint && !commas;
    if (left.size() > 1 && ambiguous != null && !plain) {
      String option = "--type '" + name + "=" + (first.isDate() ? "date:" : "double:");
      throw new UserException(
          "column %s can be read in two ways: %s; give %s%s' or %s%s'"
              .formatted(name, ambiguous, option, first, option, left.get(1)));
    }
    return first;
  }

  private void refuseIf(boolean wrong, ColumnType type, @Nullable Object cause) {
    if (wrong) {
      throw new UserException("column %s cannot have the type %s: %s".formatted(name, type, cause));
    }
  }

  private static List<String> split(String value) {
    return Stream.of(value.split("\\|", -1)).flatMap(v -> Records.values(v).stream()).toList();
  }

  /**
   * How a column is read.
   *
   * @param cells the docs that have a value
   */
  record Reading(Column column, @Nullable Notation notation, long cells, String note) {
    /** The cell of {@link Rows} for some values. */
    Object cell(List<String> values) {
      if (column.type() == ColumnType.KEYWORDS) {
        return values.stream().flatMap(value -> split(value).stream()).toList();
      }
      String text = String.join(" ", values);
      if (notation == null) {
        return text;
      }
      BigDecimal number = notation.parse(text);
      if (number == null) {
        return "";
      }
      return column.type() == ColumnType.DOUBLE
          ? "" + number.doubleValue()
          : "" + number.longValueExact();
    }

    /** The type as {@code --type} takes it. */
    String type() {
      boolean usual =
          notation == null || notation == Notation.DECIMAL_POINT || notation == Notation.ISO;
      return column.type() + (usual ? "" : ":" + notation);
    }
  }
}
