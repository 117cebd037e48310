package dev.succinct.benchmarks.solr;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Launcher;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.shapes.Shape;
import dev.succinct.benchmarks.shapes.ShapeRace;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.SolrCluster;
import dev.succinct.solr.harness.SolrNode;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point behind {@code benchmarks/run solr}. */
@Command(
    name = "solr",
    customSynopsis = "benchmarks/run solr [OPTIONS]",
    description = "Pages, counts, samples, histograms and atomic updates, against stock Solr.")
public final class Main extends Suite {
  /** What can be measured on its own. */
  enum Part {
    NODE,
    SHARDS,
    SHAPES,
    UPDATES
  }

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Any of node, shards, shapes and updates. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--smoke", description = "Few docs and requests: shows only that it runs.")
  private boolean smoke;

  @Option(names = "--all-shapes", description = "A row for every shape.")
  private boolean allShapes;

  private Main() {}

  public static void main(String[] args) {
    System.exit(Launcher.execute(new Main(), args));
  }

  @Override
  protected void run(Results results) throws Exception {
    Requests requests = smoke ? new Requests(20_000, 0.002) : new Requests(1_000_000, 0.1);
    ConfigSet config = Requests.config();
    if (parts.contains(Part.NODE) || parts.contains(Part.UPDATES)) {
      try (SolrNode solr = SolrNode.start(Cache.scratch())) {
        if (parts.contains(Part.NODE)) {
          Pair cores =
              new Pair(solr.createCore("stock", config.stock()), solr.createCore("ours", config));
          requests.measure(results, "one node", cores);
        }
        if (parts.contains(Part.UPDATES)) {
          ConfigSet stored = config.withStoredTags();
          Pair cores =
              new Pair(
                  solr.createCore("stock-tags", stored.stock()),
                  solr.createCore("ours-tags", stored));
          new TagUpdates(smoke ? 1000 : 20_000).measure(results, cores);
        }
      }
    }
    if (parts.contains(Part.SHAPES)) {
      int docs = smoke ? 8000 : 1_000_000;
      try (SolrNode solr = SolrNode.start(Cache.scratch())) {
        new ShapeRace(new SolrSides(solr, docs), smoke ? 0.001 : 0.06)
            .run(
                results,
                String.format(Locale.ROOT, "request shapes in Solr, %,d docs", docs),
                SolrSides.asIndexed(Shape.draw(smoke ? 20 : 200, 1)),
                allShapes);
      }
    }
    if (parts.contains(Part.SHARDS)) {
      try (SolrCluster cluster = SolrCluster.start(Cache.scratch(), 2)) {
        Pair collections =
            new Pair(
                cluster.createCollection("stock", config.stock(), 2),
                cluster.createCollection("ours", config, 2));
        requests.measure(results, "two shards", collections);
      }
    }
  }
}
