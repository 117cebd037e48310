package dev.succinct.benchmarks.report;

import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Table;
import dev.succinct.benchmarks.index.Bound;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.AbstractRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.category.StatisticalBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.statistics.DefaultStatisticalCategoryDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a table's charts: its ratios as bars, and space against time where it has both. */
final class Charts {
  private static final String BITS = "bits/key";
  private static final Font FONT = new Font(Font.DIALOG, Font.PLAIN, 13);
  private static final Color CLEAR = new Color(0, true);
  private static final Color GRID = new Color(0xe0e0e0);

  /** Okabe and Ito's colours, which stay apart for colour-blind readers. Ours come first. */
  private static final int[] COLOURS = {
    0x0072b2, 0x009e73, 0x555555, 0xd55e00, 0xe69f00, 0xcc79a7, 0x56b4e9, 0xb0a81e
  };

  private static final List<String> OURS = List.of("FAST", "COMPACT");

  /** Above this ratio, bars on a linear axis would hide the ones near 1. */
  private static final double LINEAR_LIMIT = 20;

  private Charts() {}

  static List<Chart> of(Table table) {
    List<Chart> charts = new ArrayList<>();
    List<Result> all = table.results();
    for (String task : all.stream().filter(Result::isTime).map(Result::task).distinct().toList()) {
      spaceAgainstTime(table, task, charts);
    }
    ratios(table, true, charts);
    ratios(table, false, charts);
    return charts;
  }

  private static void ratios(Table table, boolean speed, List<Chart> charts) {
    DefaultStatisticalCategoryDataset data = new DefaultStatisticalCategoryDataset();
    double least = 1;
    double most = 1;
    for (Result result : table.results()) {
      Score ratio = result.ratio(table.results());
      if (ratio != null && result.isSpeed() == speed) {
        boolean ambiguous =
            table.results().stream()
                .anyMatch(
                    r ->
                        r.task().equals(result.task())
                            && r.isSpeed() == speed
                            && !r.unit().equals(result.unit()));
        String task = result.task() + (ambiguous ? " (" + result.unit() + ")" : "");
        data.add(
            ratio.value(),
            ratio.error(),
            Table.printable(result.subject() + " / " + result.peer()),
            Table.printable(task));
        least = Math.min(least, ratio.value());
        most = Math.max(most, ratio.value());
      }
    }
    if (data.getRowCount() == 0) {
      return;
    }
    StatisticalBarRenderer bars = new StatisticalBarRenderer();
    bars.setBarPainter(new StandardBarPainter());
    bars.setShadowVisible(false);
    bars.setItemMargin(0.05);
    bars.setErrorIndicatorPaint(speed ? Color.BLACK : CLEAR);
    for (int row = 0; row < data.getRowCount(); row++) {
      colour(bars, row, data.getRowKey(row).toString().split(" / ", 2)[0], table);
    }
    String label =
        speed ? "speed over the peer's (more is better)" : "size over the peer's (less is better)";
    ValueAxis axis = new NumberAxis(label);
    if (most > LINEAR_LIMIT || least < 1 / LINEAR_LIMIT) {
      axis = logAxis(label, least, most);
      bars.setBase(1);
      bars.setIncludeBaseInRange(false);
    }
    CategoryAxis tasks = new CategoryAxis();
    tasks.setMaximumCategoryLabelWidthRatio(0.45f);
    tasks.setLowerMargin(0.02);
    tasks.setUpperMargin(0.02);
    CategoryPlot plot = new CategoryPlot(data, styled(tasks), styled(axis), bars);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeGridlinePaint(GRID);
    plot.addRangeMarker(line(1));
    if (axis instanceof NumberAxis) {
      axis.setRange(0, 1.15 * most);
    }
    int height = 150 + data.getColumnCount() * (12 + 14 * data.getRowCount());
    charts.add(chart(table.suite() + (speed ? ": speed" : ": size"), plot, height));
  }

  /** Pairs a task's times with its own space, or else with the space of the task "space". */
  private static void spaceAgainstTime(Table table, String task, List<Chart> charts) {
    List<Result> spaces =
        spaces(table, task).isEmpty() ? spaces(table, "space") : spaces(table, task);
    List<Result> times =
        table.results().stream()
            .filter(r -> r.isTime() && r.task().equals(task) && r.value() > 0)
            .toList();
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    XYErrorRenderer points = new XYErrorRenderer();
    points.setDrawXError(false);
    for (Result space : spaces) {
      for (Result time : times) {
        String name = Table.printable(time.subject());
        if (time.subject().equals(space.subject()) && data.indexOf(name) < 0) {
          YIntervalSeries series = new YIntervalSeries(name);
          double low = Math.max(time.value() - time.error(), time.value() / 2);
          series.add(space.value(), time.value(), low, time.value() + time.error());
          colour(points, data.getSeriesCount(), name, table);
          points.setSeriesShape(data.getSeriesCount(), ShapeUtils.createDiamond(7));
          data.addSeries(series);
        }
      }
    }
    // The table says all there is to say about two points.
    if (data.getSeriesCount() < 3) {
      return;
    }
    NumberAxis bits = new NumberAxis("bits a key");
    bits.setUpperMargin(0.15);
    var range = times.stream().mapToDouble(Result::value).summaryStatistics();
    XYPlot plot =
        new XYPlot(
            data,
            styled(bits),
            styled(logAxis(times.get(0).unit(), range.getMin(), range.getMax())),
            points);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    for (Result space : spaces) {
      if (space.subject().equals(Bound.SUBJECT)) {
        ValueMarker bound = line(space.value());
        bound.setLabel("log2 C(U,n)");
        bound.setLabelFont(FONT);
        bound.setLabelBackgroundColor(CLEAR);
        bound.setLabelAnchor(RectangleAnchor.RIGHT);
        bound.setLabelTextAnchor(TextAnchor.BOTTOM_LEFT);
        plot.addDomainMarker(bound);
        bits.setUpperBound(Math.max(bits.getUpperBound(), 1.2 * space.value()));
      }
    }
    charts.add(chart(table.suite() + ": space against time, " + task, plot, 440));
  }

  private static List<Result> spaces(Table table, String task) {
    return table.results().stream()
        .filter(r -> r.unit().equals(BITS) && r.task().equals(task))
        .toList();
  }

  /** An axis over whole powers of ten. */
  private static LogAxis logAxis(String label, double least, double most) {
    LogAxis axis = new LogAxis(label + ", log scale");
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setRange(
        Math.pow(10, Math.floor(Math.log10(least / 1.1))),
        Math.pow(10, Math.ceil(Math.log10(most * 1.3))));
    return axis;
  }

  private static void colour(AbstractRenderer renderer, int series, String subject, Table table) {
    List<String> others = table.subjects().stream().filter(s -> !OURS.contains(s)).toList();
    int index =
        OURS.contains(subject)
            ? OURS.indexOf(subject)
            : OURS.size() + Math.floorMod(others.indexOf(subject), COLOURS.length - OURS.size());
    renderer.setSeriesPaint(series, new Color(COLOURS[index]));
  }

  private static ValueMarker line(double value) {
    float[] dashes = {5, 4};
    return new ValueMarker(
        value,
        Color.BLACK,
        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, dashes, 0));
  }

  private static <A extends Axis> A styled(A axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    return axis;
  }

  private static Chart chart(String title, Plot plot, int height) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    JFreeChart chart =
        new JFreeChart(Table.printable(title), FONT.deriveFont(Font.BOLD, 15), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 8, 8, 16));
    chart.getTitle().setPadding(0, 0, 12, 0);
    chart.getLegend().setItemFont(FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
    return new Chart(chart, height);
  }
}
