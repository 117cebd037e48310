package dev.succinct.benchmarks.solr;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.shapes.LogLine;
import dev.succinct.benchmarks.shapes.Shape;
import dev.succinct.benchmarks.shapes.Shape.Filter;
import dev.succinct.benchmarks.shapes.Shape.Order;
import dev.succinct.benchmarks.shapes.ShapeRace;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.lucene.util.IOSupplier;

/**
 * Request shapes as Solr requests, on a sorted and an unsorted pair of cores with Solr's caches.
 * The unsorted pair has 5% deleted, and the sorted one none.
 *
 * <p>Solr's caches cannot be emptied, so each unseen request takes a text that is its own: a clause
 * on a word that no doc has, and other bounds. Its filters on terms stay cached, as they would.
 */
final class SolrSides implements ShapeRace.Sides {
  private static final int BATCH = 10_000;
  private static final int COMMITS = 8;

  private final int docs;
  private final Pair sorted;
  private final Pair unsorted;

  SolrSides(SolrNode solr, int docs) throws IOException {
    this.docs = docs;
    ConfigSet config =
        ConfigSet.shipped()
            .addToSchema("<field name='weight' type='int' indexed='false' stored='false'/>");
    sorted = pair(solr, "sorted", config);
    unsorted = pair(solr, "unsorted", config.unsorted());
    unsorted.both(core -> core.deleteByQuery("weight:[0 TO 49]"));
    unsorted.both(Endpoint::commit);
  }

  /** The shapes, with the deletes that their index has here. */
  static List<Shape> asIndexed(List<Shape> shapes) {
    return shapes.stream()
        .map(
            s ->
                new Shape(
                    s.sorted(),
                    !s.sorted(),
                    s.clause(),
                    s.filter(),
                    s.window(),
                    s.order(),
                    s.start()))
        .toList();
  }

  private Pair pair(SolrNode solr, String name, ConfigSet config) throws IOException {
    Suite.progress("Indexing %,d docs, %s ...", docs, name);
    Pair pair =
        new Pair(
            solr.createCore("stock-" + name, config.stock()),
            solr.createCore("ours-" + name, config));
    pair.both(this::index);
    return pair;
  }

  private void index(Endpoint core) {
    SplittableRandom random = new SplittableRandom(1);
    List<Map<String, Object>> batch = new ArrayList<>();
    for (int i = 0; i < docs; i++) {
      LogLine line = LogLine.of(i, docs, random);
      batch.add(
          Map.of(
              "id", "e" + i,
              "ts", line.time(),
              "price_l", line.price(),
              "weight", line.weight(),
              "level_s", line.level(),
              "tenant_s", line.tenant(),
              "name_s", line.name(),
              "text", line.body()));
      boolean commit = (i + 1) % (docs / COMMITS) == 0;
      if (commit || batch.size() == BATCH) {
        core.add(batch, "commit", commit);
        batch.clear();
      }
    }
  }

  @Override
  public IOSupplier<Object> unseen(Shape shape, boolean ours, int number) {
    Pair pair = shape.sorted() ? sorted : unsorted;
    Endpoint core = ours ? pair.ours() : pair.stock();
    List<Object> params = new ArrayList<>(List.of("q", query(shape, number), "fl", "id"));
    params.addAll(List.of("start", shape.start(), "rows", shape.order() == Order.COUNT ? 0 : 10));
    params.addAll(List.of("sort", sort(shape.order())));
    if (shape.filter() != Filter.NO_FILTER) {
      params.addAll(
          List.of("fq", shape.filter() == Filter.WIDE_FILTER ? "level_s:l0" : "tenant_s:t7"));
    }
    if (shape.window() < 1) {
      params.addAll(List.of("fq", "ts:[" + (shape.since(docs) + number) + " TO *]"));
    }
    // Merges number the docs of two cores differently, which shows in these orders.
    boolean byDocIds = shape.order() == Order.DOC || shape.order() == Order.SCORE;
    return () -> {
      JsonNode response = core.select(params.toArray()).required("response");
      return byDocIds ? response.required("numFound") : response;
    };
  }

  private String query(Shape shape, int number) {
    String unseen = " -absent" + number;
    return switch (shape.clause()) {
      case ALL -> "*:*";
      case FREQUENT_TERM -> "w0" + unseen;
      case RARE_TERM -> "w100" + unseen;
      case AND -> "+w0 +w1" + unseen;
      case OR -> "w1 w2" + unseen;
      case NOT -> "+w0 -w20" + unseen;
      case OR_OF_RARE_TERMS -> "w30 w40" + unseen;
      case PHRASE -> "\"w0 w1\"" + unseen;
      case PREFIX -> "w12*" + unseen;
      case PRICE_RANGE -> "price_l:[0 TO " + ((long) docs * docs / 3 + number) + "]";
      case DOC_VALUES_RANGE -> "weight:[100 TO 400]" + unseen;
      case UNCACHEABLE -> "{!frange l=100 u=400 cache=false}sum(weight,1)";
    };
  }

  private static String sort(Order order) {
    return switch (order) {
      case COUNT, SCORE -> "";
      case TIME -> "ts asc";
      case NEWEST -> "ts desc";
      case DOC -> "_docid_ asc";
      case PRICE -> "price_l asc";
      case WEIGHT_THEN_PRICE -> "weight asc,price_l asc";
      case NAME_THEN_PRICE -> "name_s asc,price_l asc";
    };
  }
}
