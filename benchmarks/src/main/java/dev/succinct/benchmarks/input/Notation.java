package dev.succinct.benchmarks.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to write a number or a date. A column keeps to one. */
enum Notation {
  DECIMAL_POINT('.', ','),
  DECIMAL_COMMA(',', '.'),
  /** The year first, or the month by its English name. */
  ISO(
      "[uuuu-M-d][uuuu/M/d][uuuu.M.d][d MMMM uuuu][d MMM uuuu][d-MMM-uuuu][d-MMM-uu]"
          + "[MMMM d, uuuu][MMM d, uuuu]"),
  DAY_FIRST("[d/M/uuuu][d/M/uu][d.M.uuuu][d-M-uuuu]"),
  MONTH_FIRST("[M/d/uuuu][M/d/uu][M-d-uuuu]");

  private static final int LONGEST = 64;

  /** A sign, a currency or a percent sign, and brackets for a negative, as spreadsheets write. */
  private static final Pattern DRESSED =
      Pattern.compile("(\\()?([-+\u2212])?(?:\\p{Sc} ?)?([-\u2212])?(.*?)(?: ?[%\\p{Sc}])?(\\))?");

  // Both classes are immutable, which Error Prone does not know.
  @SuppressWarnings("ImmutableEnumChecker")
  private final @Nullable Pattern number;

  @SuppressWarnings("ImmutableEnumChecker")
  private final @Nullable DateTimeFormatter date;

  Notation(char point, char groups) {
    String whole = "\\d*|[1-9]\\d{0,2}(?:[%s '\u2019\u202F]\\d{3})+".formatted(groups);
    number = Pattern.compile("(%s)(?:[%s](\\d+))?([eE][-+]?\\d{1,2})?".formatted(whole, point));
    date = null;
  }

  Notation(String days) {
    number = null;
    date =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(days + "['T'][,][ ][h:mm[:ss] a][H:mm[:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .appendPattern("]][ ]['UTC'][XXX][XX][X]")
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isDate() {
    return date != null;
  }

  /** The number, or a date's milliseconds since 1970, or null if the text is neither. */
  @Nullable BigDecimal parse(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    return date == null ? number(requireNonNull(number), text) : millis(date, text);
  }

  private static @Nullable BigDecimal number(Pattern pattern, String text) {
    Matcher dressed = DRESSED.matcher(text);
    if (!dressed.matches() || (dressed.group(1) == null) != (dressed.group(5) == null)) {
      return null;
    }
    Matcher parts = pattern.matcher(dressed.group(4));
    if (!parts.matches() || (parts.group(1).isEmpty() && parts.group(2) == null)) {
      return null;
    }
    BigDecimal value =
        new BigDecimal(
            parts.group(1).replaceAll("\\D", "")
                + (parts.group(2) == null ? "" : "." + parts.group(2))
                + Objects.requireNonNullElse(parts.group(3), ""));
    boolean negative =
        dressed.group(1) != null
            || dressed.group(3) != null
            || (dressed.group(2) != null && !dressed.group(2).equals("+"));
    return negative ? value.negate() : value;
  }

  /** A time with no offset is taken as UTC. */
  private static @Nullable BigDecimal millis(DateTimeFormatter format, String text) {
    try {
      TemporalAccessor parsed = format.parse(text);
      return BigDecimal.valueOf(
          LocalDate.from(parsed)
              .atTime(
                  Objects.requireNonNullElse(
                      parsed.query(TemporalQueries.localTime()), LocalTime.MIN))
              .toInstant(
                  Objects.requireNonNullElse(
                      parsed.query(TemporalQueries.offset()), ZoneOffset.UTC))
              .toEpochMilli());
    } catch (DateTimeException | ArithmeticException notADate) {
      return null;
    }
  }
}
