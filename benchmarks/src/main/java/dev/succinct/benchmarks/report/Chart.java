package dev.succinct.benchmarks.report;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;

/** A chart and the height that it needs. */
record Chart(JFreeChart chart, int height) {
  private static final int WIDTH = 860;

  String title() {
    return chart.getTitle().getText();
  }

  /** The chart as an SVG document. Its text is escaped by the XML writer. */
  String svg() throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    context.setComment(null);
    context.setPrecision(3);
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.draw(graphics, new Rectangle(WIDTH, height));
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
    // The layout used Java's logical font, which no browser knows by name.
    root.setAttribute("font-family", "sans-serif");
    StringWriter svg = new StringWriter();
    graphics.stream(root, svg, false, false);
    // Batik's DOCTYPE would send an XML parser to the web.
    return svg.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", "");
  }
}
