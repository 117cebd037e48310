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
    assertTrue(
        out.contains("| ns/op |  | 10 &plusmn;10% **2.00x &plusmn;14%** | 20 &plusmn;10% |"), out);
    assertTrue(out.contains("| \\<em a=\"b\">\\&x |"), out);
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
