package dev.succinct.benchmarks.sources;

import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import dev.succinct.benchmarks.table.Schema;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The events: a row for each of the newest "* file" items in GCC's ChangeLogs, in time order. */
public final class ChangeLogs {
  private static final Column TIME = new Column("time", ColumnType.DATE);

  /** The columns of a row. */
  public static final Schema SCHEMA =
      new Schema(
          List.of(
              new Column("id", ColumnType.ID),
              TIME,
              new Column("author", ColumnType.KEYWORD),
              new Column("component", ColumnType.KEYWORD),
              new Column("path", ColumnType.KEYWORD),
              new Column("ext", ColumnType.KEYWORD),
              new Column("symbols", ColumnType.KEYWORDS),
              new Column("prs", ColumnType.KEYWORDS),
              new Column("files", ColumnType.LONG),
              new Column("body", ColumnType.TEXT)),
          TIME);

  private static final int ROWS = 400_000;
  private static final Pattern LOG = Pattern.compile("[^/]*/(?:(.*)/)?ChangeLog[^/]*");
  private static final Pattern ENTRY = Pattern.compile("\n(?=\\S)");
  private static final Pattern HEAD = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)\\s+(.*)");
  private static final Pattern ITEM = Pattern.compile("\n[ \t]+\\* ");
  private static final Pattern FILE = Pattern.compile("([^\\s:,(]+)[\\s:,]*(.*)", Pattern.DOTALL);
  private static final Pattern SYMBOLS = Pattern.compile("\\(([^()]+)\\)(?=:| \\()");
  private static final Pattern REPORT = Pattern.compile("PR [\\w+-]+/\\d+");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** An item, with what it shares with the others of its entry. */
  record Item(
      long time, String author, String component, List<String> reports, int files, String text) {
    List<?> row(String id) {
      Matcher parts = FILE.matcher(SPACES.matcher(text).replaceAll(" ").strip());
      String file = parts.matches() ? parts.group(1) : "";
      String body = file.isEmpty() ? "" : parts.group(2);
      int dot = file.lastIndexOf('.');
      List<String> symbols =
          SYMBOLS
              .matcher(body)
              .results()
              .flatMap(group -> Stream.of(group.group(1).split(",", -1)))
              .map(String::strip)
              .filter(symbol -> !symbol.isEmpty())
              .distinct()
              .toList();
      return List.of(
          id,
          time,
          author,
          component.isEmpty() ? "top" : component,
          component.isEmpty() ? file : component + "/" + file,
          dot > file.lastIndexOf('/') ? file.substring(dot + 1) : "",
          symbols,
          reports,
          files,
          body);
    }
  }

  private ChangeLogs() {}

  /** Reads GCC's source package. The ids count up from {@code ev-0000000}. */
  public static void read(DebianPackage deb, IOConsumer<List<?>> out) throws IOException {
    List<Item> items = new ArrayList<>();
    deb.readArchive(
        ".*/gcc-[\\d.]+-dfsg.tar.xz",
        LOG,
        (name, text) -> parse(Objects.requireNonNullElse(name.group(1), ""), text, items));
    items.sort(Comparator.comparingLong(Item::time));
    int id = 0;
    for (Item item : items.subList(Math.max(0, items.size() - ROWS), items.size())) {
      out.accept(item.row(String.format(Locale.ROOT, "ev-%07d", id++)));
    }
  }

  /** Adds the items of each entry that starts with a valid ISO date. */
  static void parse(String component, String log, List<Item> items) {
    for (String entry : ENTRY.split(log, -1)) {
      Matcher head = HEAD.matcher(entry);
      Long time = head.lookingAt() ? millis(head.group(1)) : null;
      if (time != null) {
        // A hash keeps the authors apart without naming them.
        String address = head.group(2).replaceAll(".*<|>.*", "").strip();
        String author = DigestUtils.sha256Hex(address).substring(0, 10);
        String[] texts = ITEM.split(entry, -1);
        List<String> reports =
            REPORT.matcher(entry).results().map(MatchResult::group).distinct().toList();
        for (int i = 1; i < texts.length; i++) {
          items.add(new Item(time, author, component, reports, texts.length - 1, texts[i]));
        }
      }
    }
  }

  private static @Nullable Long millis(String date) {
    try {
      return TimeUnit.DAYS.toMillis(LocalDate.parse(date).toEpochDay());
    } catch (DateTimeException typo) {
      return null;
    }
  }
}
