package dev.succinct.solr.summary;

import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import dev.succinct.search.plan.Routes;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.ShardProtocol;
import dev.succinct.solr.status.Decision;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.SortField;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/** One request's {@code histogram}s: counted in a core, or summed over shards. */
public final class Histograms {
  private static final String FIELD = "histogram";

  private static final class Buckets {
    final SchemaField field;
    final Edges edges;
    long[] counts;

    Buckets(SchemaField field, Edges edges) {
      this.field = field;
      this.edges = edges;
      this.counts = new long[edges.values().size() - 1];
    }
  }

  private final Map<String, Buckets> byField = new LinkedHashMap<>();

  private Histograms() {}

  /** The request's histograms, or null if it asks for none. */
  public static @Nullable Histograms prepare(ResponseBuilder rb) {
    String[] names = rb.req.getParams().getParams(FIELD);
    if (names == null) {
      return null;
    }
    Histograms all = new Histograms();
    for (String name : names) {
      SchemaField field = rb.req.getSchema().getFieldOrNull(name);
      if (field == null || !field.getType().isPointField() || !field.hasDocValues()) {
        throw Params.bad(
            FIELD + " must name a numeric or date point field with docValues, got '" + name + "'");
      }
      Edges edges = Edges.parse(rb.req.getParams(), name, field.getType().getNumberType());
      all.byField.put(name, new Buckets(field, edges));
    }
    return all;
  }

  /** Counts this core's matches. Returns the slowest path that a field took. */
  public Decision count(RankedMatches matches) throws IOException {
    Route slowest = matches.sampleRoute();
    for (Buckets buckets : byField.values()) {
      SortField numbers = buckets.field.getSortField(false);
      buckets.counts = matches.histogram(numbers, buckets.edges.keys());
      Route route = matches.histogramRoute(numbers);
      slowest = Routes.slower(slowest, route);
    }
    return Decision.of(slowest);
  }

  /** On a shard: sends the counts to the coordinator. */
  public void reply(ResponseBuilder rb) {
    NamedList<Object> counts = new SimpleOrderedMap<>();
    byField.forEach((name, buckets) -> counts.add(name, list(buckets.counts)));
    ShardProtocol.reply(rb, ShardProtocol.HISTOGRAMS, counts);
  }

  /** On the coordinator: adds a shard's counts. */
  public void add(ShardResponse response) {
    if (ShardProtocol.require(response, ShardProtocol.HISTOGRAMS, FIELD)
        instanceof NamedList<?> shard) {
      byField.forEach(
          (name, buckets) -> {
            List<?> counts = (List<?>) shard.get(name);
            Arrays.setAll(buckets.counts, i -> buckets.counts[i] + (Long) counts.get(i));
          });
    }
  }

  /** Adds the response's section. */
  public void respond(ResponseBuilder rb) {
    NamedList<Object> section = new SimpleOrderedMap<>();
    byField.forEach(
        (name, buckets) -> {
          NamedList<Object> histogram = new SimpleOrderedMap<>();
          histogram.add("edges", buckets.edges.values());
          histogram.add("counts", list(buckets.counts));
          section.add(name, histogram);
        });
    rb.rsp.add(FIELD, section);
  }

  private static List<Long> list(long[] counts) {
    return Arrays.stream(counts).boxed().toList();
  }
}
