package dev.succinct.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.Run;
import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.ResultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** The HTML page and the SVG chart. */
class ReportTest {
  private static final String MARKUP = "<em a=\"b\">&x";

  @TempDir Path folder;

  @Test
  void thePageLoadsNothingMarksLossesAndKeepsNamesAsText() throws IOException {
    save();
    Run.of("report", "--out", folder).assertOk();
    String html = Files.readString(folder.resolve("report.html"));
    assertFalse(html.contains("<em"));
    assertTrue(html.contains("<th>&lt;em a=&quot;b&quot;&gt;&amp;x</th>"));
    assertTrue(html.contains("<b>2.00x &plusmn;14%</b>"));
    assertTrue(html.contains("<b class=\"loss\">0.50x &plusmn;14%</b>"));
    assertEquals(
        List.of("#s0", "data:", "data:", "data:"),
        Pattern.compile("(?:src|href)=\"([^\":]*:?)")
            .matcher(html)
            .results()
            .map(link -> link.group(1))
            .toList());
  }

  @Test
  void theChartDrawsTheBoundAndKeepsNamesAsText() throws Exception {
    save();
    Path file = folder.resolve("chart.svg");
    Run.of("report", "--out", folder, "--svg", file, "--chart", "against time").assertOk();
    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    Document svg = xml.newDocumentBuilder().parse(file.toFile());
    String text = svg.getDocumentElement().getTextContent();
    assertTrue(text.contains("log2 C(U,n)") && text.contains(MARKUP), text);
    assertEquals(0, svg.getElementsByTagName("em").getLength());
  }

  @Test
  void markdownGivesEachFigureWithItsErrorAndRatio() throws IOException {
    save();
    String out = Run.of("report", "--out", folder, "--markdown").assertOk().out();
    assertTrue(out.contains(" (ns) |  | 10 \u00b110% **2.00x \u00b114%** | 20 \u00b110% |"), out);
    assertTrue(out.contains("| \\<em a=\"b\">\\&x (ns) |"), out);
  }

  @Test
  void aPageGetsItsMarkedTablesAndKeepsTheRest() throws IOException {
    List<Result> results = new ArrayList<>();
    for (String suite : List.of("race, Lucene 10.6.0", "race, Lucene 9.12.3")) {
      double ours = suite.contains("9") ? 5 : 20;
      results.add(new Result(suite, "a", "stock", null, 10, 0, "us/op", null, "", ""));
      results.add(new Result(suite, "a", "FAST", "stock", ours, 0, "us/op", null, "", ""));
      results.add(new Result(suite, "b", "stock", null, 80, 0, "us/op", null, "", ""));
      results.add(new Result(suite, "b", "FAST", "stock", 10, 3, "us/op", null, "", ""));
    }
    ResultFiles.merge(folder.resolve("results.json"), results);
    String page =
        """
        Costs $1.
        <!-- ratios: race, Lucene (.*) / ^a -->
        %s<!-- end -->
        <!-- means: race.* -->
        %s<!-- end -->
        <!-- figures: other -->
        kept
        <!-- end -->
        """;
    Path file = Files.writeString(folder.resolve("page.md"), page.formatted("old\n", ""));
    String said = Run.of("report", "--out", folder, "--into", file).assertOk().err();
    assertEquals(
        page.formatted(
            """

            | | 9.12.3 | 10.6.0 |
            |---|--:|--:|
            | a (\u00b5s) | **2.00x** (10) | **0.50x** (10) |

            """,
            """

            | | Lucene 9.12.3 | Lucene 10.6.0 |
            |---|--:|--:|
            | race | **4.00x**, lowest 2.00x (a) | **2.00x**, lowest 0.50x (a) |

            """),
        Files.readString(file));
    assertTrue(said.contains("Error over 20%: race, Lucene 9.12.3: b, FAST"), said);
  }

  @Test
  void aPageKeepsOnlyTheDirectionOfANoisyRatio() throws IOException {
    String suite = "race, Lucene 9.12.3";
    List<Result> results = new ArrayList<>();
    for (int ours : new int[] {10, 40, 160}) {
      String task = "t" + ours;
      results.add(new Result(suite, task, "stock", null, 40, 4, "ms", null, "", ""));
      results.add(new Result(suite, task, "FAST", "stock", ours, ours * 0.3, "ms", null, "", ""));
    }
    ResultFiles.merge(folder.resolve("results.json"), results);
    String page = "<!-- figures: race.* -->\n%s<!-- end --><!-- means: race.* -->\n%s<!-- end -->";
    Path file = Files.writeString(folder.resolve("page.md"), page.formatted("", ""));
    Run.of("report", "--out", folder, "--into", file).assertOk();
    assertEquals(
        page.formatted(
            """

            | | stock | FAST |
            |---|--:|--:|
            | t10 (ms) | 40 \u00b110% | faster |
            | t40 (ms) | 40 \u00b110% | noisy |
            | t160 (ms) | 40 \u00b110% | slower |

            """,
            """

            | | Lucene 9.12.3 |
            |---|--:|
            | race | **1.00x**, lowest slower (t160) |

            """),
        Files.readString(file));
  }

  @Test
  void nothingToShowGetsOneLine() throws IOException {
    Run.of("report", "--out", folder).assertRefused("run a benchmark first");
    save();
    Run.of("report", "--out", folder, "--svg", folder.resolve("a.svg"), "--chart", "pie")
        .assertRefused("no chart matches pie");
  }

  private void save() throws IOException {
    List<Result> results = new ArrayList<>(List.of(result("bound", 1, "bits/key")));
    List<String> subjects = List.of("FAST", "stock", MARKUP);
    for (int i = 0; i < subjects.size(); i++) {
      results.add(result(subjects.get(i), 10 << i, "ns/op"));
      results.add(result(subjects.get(i), 2 + i, "bits/key"));
    }
    ResultFiles.merge(folder.resolve("results.json"), results);
  }

  private static Result result(String subject, double value, String unit) {
    return new Result(
        MARKUP, MARKUP, subject, "stock", value, value / 10, unit, null, MARKUP, MARKUP);
  }
}
