package dev.succinct.benchmarks.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import dev.succinct.benchmarks.table.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** However a table was saved, it gives the same rows or an error that names the cause. */
class TableInputTest {
  private static final String CSV =
      """
      id,day,price,stock,tags,note
      a1,2024-01-31,1234.5,12000,red|big,"one, two and three"
      a2,2024-02-01,-0.25,,red,"she said ""no"" twice"
      """;
  private static final String TYPES = "[id, date, double, long, keywords, text]";
  private static final List<String> ROWS =
      List.of(
          "a1\t1706659200000\t1234.5\t12000\tred\u001Fbig\tone, two and three",
          "a2\t1706745600000\t-0.25\t\tred\tshe said \"no\" twice");
  private static final String JSON =
      """
      {"id":"a1","day":"2024-01-31","price":1234.5,"stock":1.2e4,"tags":["red","big"],"note":"one, two and three"}
      {"id":"a2","day":"2024-02-01T01:00:00+01:00","price":"-0.25","stock":null,"tags":"red","note":"she said \\"no\\" twice"}
      """;
  private static final String TSV =
      """
      id\tday\tprice\tstock\ttags\tnote
      a1\t31 Jan 2024\t$1,234.50\t12,000.00\tred|big\tone, two and three
      a2\tFeb 1, 2024\t($0.25)\tN/A\tred\tshe said "no" twice
      """;

  @TempDir Path folder;

  static Stream<Arguments> readable() {
    String header = CSV.lines().findFirst().orElseThrow() + "\n";
    return Stream.of(
        arguments("plain.csv", CSV),
        arguments("WINDOWS.CSV", "\uFEFFsep=,\r\n" + CSV.replace("\n", "\r\n") + "\u001A"),
        arguments("titled.csv", "Stock report,,,,,\n# by hand, in March\n,,,,,\n" + CSV),
        arguments("padded.csv", CSV.replace("\n", ",,\n").replace("a1,", " a1\u00A0, ")),
        arguments("summed.csv", CSV + "Total,,1234.25,12000,,\n"),
        arguments("pasted.csv", "```csv\n" + CSV.replace(",,", ",#DIV/0!,") + "```"),
        arguments("joined.csv", CSV.replace("a2", "\n" + header + "a2")),
        arguments("broken-lines.csv", CSV.replace("two and", "two\nand")),
        arguments(
            "american.csv",
            CSV.replace("2024-01-31", "1/31/2024 12:00 AM").replace("2024-02-01", "2/1/24")),
        arguments(
            "german.csv",
            """
            id;day;price;stock;tags;note
            a1;31.01.2024;1.234,5;12 000;red|big;one, two and three
            a2;01.02.2024;\u22120,25;-;red;"she said ""no"" twice"
            """),
        arguments("unquoted.tsv", TSV),
        arguments("tabs.csv", TSV),
        arguments("lines.jsonl", JSON),
        arguments("no-extension", JSON),
        arguments("array.json", "[\n" + JSON.replaceFirst("\n", ",\n") + "]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readable")
  void givesTheSameRows(String name, String text) throws IOException {
    Rows rows = read(name, text);
    assertEquals(TYPES, types(rows));
    assertEquals(ROWS, Files.readAllLines(rows.file()));
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        arguments("line 3 has 7 cells", "a.csv", CSV.replace("a2", "a,2"), ""),
        arguments("line 3 has a quote", "a.csv", CSV.replace("twice\"", "twice"), ""),
        arguments("names id twice", "a.csv", CSV.replace("tags", "id"), ""),
        arguments("may be no header", "a.csv", CSV.substring(CSV.indexOf("a1")), ""),
        arguments("has no rows", "a.csv", "id,day\n", ""),
        arguments(
            "line 2 has '1/2/2024'; give --type 'd=date:day-first'",
            "a.csv",
            "d,e\n1/2/2024,x\n",
            ""),
        arguments("'n=double:decimal-comma'", "a.csv", "n;e\n1.234;x\n", ""),
        arguments("column n can be read in two ways", "a.tsv", "n\te\n1.234\t0,5\n", ""),
        arguments("line 2 has 'a1'", "a.csv", CSV, "--type id=long"),
        arguments("line 2 has '1234.5'", "a.csv", CSV, "--type price=long"),
        arguments("longer than a term", "a.csv", "k\n" + "x".repeat(40_000), "--type k=keyword"),
        arguments("no column colour", "a.csv", CSV, "--type colour=text"),
        arguments("date:decimal-comma is no type", "a.csv", CSV, "--type day=date:decimal-comma"),
        arguments("cannot sort by note", "a.csv", CSV, "--sort note"),
        arguments("only to a table", "a.csv", CSV, "--format TEXT --sort id"),
        arguments("line 3 is not one whole JSON", "a.jsonl", JSON + "{\"id\":", ""),
        arguments("line 3 is not one whole JSON", "a.jsonl", JSON + "{} {}", ""),
        arguments("line 1 is not one whole JSON", "a.jsonl", "{\"a\":".repeat(9999), ""),
        arguments("line 1 has the key a twice", "a.jsonl", "{\"a\":1,\"a\":2}", ""),
        arguments("line 3 is not valid", "a.json", "[\n{},\n7]", ""),
        arguments("save it as CSV", "a.xlsx", "PK\3\4\0", ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unreadable")
  void namesTheCause(String cause, String name, String text, String options) {
    String[] words = options.isEmpty() ? new String[0] : options.split(" ", -1);
    String message = assertThrows(UserException.class, () -> read(name, text, words)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void optionsOverrideTheHeaderAndTheValues() throws IOException {
    String text = "n:kw,d,t:sort,x\n7,1/2/2024,5,y\n";
    Rows rows = read("a.csv", text, "--type", "d=date:day-first", "--type", "x=skip");
    assertEquals("[keyword, date, long]", types(rows));
    assertEquals("t", rows.schema().sort().name());
    assertEquals(List.of("7\t1706745600000\t5"), Files.readAllLines(rows.file()));
    rows = read("a.csv", text, "--type", "d=text", "--type", "n=double", "--sort", "n");
    assertEquals(new Column("n", ColumnType.DOUBLE), rows.schema().sort());
  }

  @Test
  void codesAndMixedColumnsStayKeywords() throws IOException {
    String text = "01234,99999999999999999999,5,NA\n01234,99999999999999999999,five,NA\n";
    Rows rows = read("a.csv", text + text, "--header-line", "0");
    assertEquals("[keyword, keyword, keyword, keyword]", types(rows));
    assertEquals((text + text).replace(',', '\t'), Files.readString(rows.file()));
  }

  @Test
  void aQuoteInUnquotedTabsJoinsNoRows() throws IOException {
    String rows = "Total\t\n" + "x\ty\n".repeat(300) + "x\t\"open\nx\tclosed\"\n";
    assertEquals(rows, Files.readString(read("a.tsv", "a\tb\n" + rows).file()));
  }

  @Test
  void nestedKeysAreJoined() throws IOException {
    Rows rows = read("a.jsonl", "{\"a\":{\"b\":1,\"c\":[{\"d\":true},{\"d\":false}]}}");
    assertEquals(
        List.of(new Column("a.b", ColumnType.LONG), new Column("a.c.d", ColumnType.KEYWORDS)),
        rows.schema().columns());
  }

  private Rows read(String name, String text, String... options) throws IOException {
    return CommandLine.populateCommand(new InputOptions(), options)
        .read(Files.writeString(folder.resolve(name), text));
  }

  private static String types(Rows rows) {
    return rows.schema().columns().stream().map(Column::type).toList().toString();
  }
}
