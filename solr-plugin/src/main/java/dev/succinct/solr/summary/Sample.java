package dev.succinct.solr.summary;

import dev.succinct.search.RankedMatches;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import dev.succinct.solr.request.ShardProtocol;
import dev.succinct.solr.request.ShardProtocol.Assignment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.lucene.search.Query;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SortedIntDocSet;
import org.jspecify.annotations.Nullable;

/**
 * One request's {@code sample}. The drawn docs become a filter, so sorting, paging, scores and
 * facets then work on them as on any matches. Across shards, one round of counts comes first, to
 * give each shard its share.
 */
public final class Sample {
  private static final String SIZE = Params.SAMPLE;
  private static final String SEED = "sample.seed";
  private static final int MAX_SIZE = 100_000;

  private final int size;
  private final long seed;
  private long population;

  private Sample(int size, long seed) {
    this.size = size;
    this.seed = seed;
  }

  /**
   * The request's sample, or null if it asks for none. Without {@code rows}, all of it is shown.
   */
  public static @Nullable Sample prepare(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    String size = params.get(SIZE);
    String seed = params.get(SEED);
    if (size == null) {
      if (seed != null) {
        throw Params.bad(SEED + " needs " + SIZE + ", the number of docs to draw");
      }
      return null;
    }
    Sample sample =
        new Sample(
            (int) Params.whole(SIZE, size, 0, MAX_SIZE),
            seed == null
                // JavaScript reads a number of this size back unchanged.
                ? ThreadLocalRandom.current().nextLong(1L << 53)
                : Params.whole(SEED, seed, Long.MIN_VALUE, Long.MAX_VALUE));
    if (params.get(CommonParams.ROWS) == null && !ShardProtocol.isShard(rb)) {
      rb.getSortSpec().setCount(sample.size);
    }
    return sample;
  }

  /** On a shard: tells the coordinator how many matches there are to draw from. */
  public static void reportCount(ResponseBuilder rb, RankedMatches matches, String coreId)
      throws IOException {
    ShardProtocol.reply(rb, ShardProtocol.NAME, shardName(rb, coreId));
    ShardProtocol.reply(rb, ShardProtocol.COUNT, matches.count());
  }

  /** Any replica can draw its shard's share. */
  private static String shardName(ResponseBuilder rb, String coreId) {
    CloudDescriptor cloud = rb.req.getCore().getCoreDescriptor().getCloudDescriptor();
    return cloud == null ? coreId : cloud.getCollectionName() + "/" + cloud.getShardId();
  }

  /** On the coordinator: divides the sample, and puts the shares in all later shard requests. */
  public void divide(ResponseBuilder rb, List<ShardResponse> responses) {
    List<ShardResponse> counted =
        responses.stream()
            .filter(response -> ShardProtocol.require(response, ShardProtocol.COUNT, SIZE) != null)
            .sorted(Comparator.comparing(Sample::nameOf))
            .toList();
    int[] counts =
        counted.stream()
            .map(response -> ShardProtocol.read(response, ShardProtocol.COUNT))
            .mapToInt(Integer.class::cast)
            .toArray();
    population = Arrays.stream(counts).asLongStream().sum();
    int[] shares = RankedMatches.shares(counts, size, seed);
    SplittableRandom seeds = new SplittableRandom(seed).split();
    ModifiableSolrParams params = new ModifiableSolrParams(rb.req.getParams());
    for (int i = 0; i < shares.length; i++) {
      ShardProtocol.assign(
          params, ShardProtocol.SHARE, nameOf(counted.get(i)), shares[i], seeds.nextLong());
    }
    rb.req.setParams(params);
  }

  private static String nameOf(ShardResponse response) {
    return String.valueOf(ShardProtocol.read(response, ShardProtocol.NAME));
  }

  /** Draws this core's docs, and returns them. The request is then filtered to them. */
  public DocSet draw(ResponseBuilder rb, RankedMatches matches, String coreId) throws IOException {
    Assignment share = new Assignment(size, seed);
    if (ShardProtocol.isShard(rb)) {
      String name = shardName(rb, coreId);
      share =
          ShardProtocol.assignment(
              rb.req.getParams(), ShardProtocol.SHARE, name, Long.MIN_VALUE, Long.MAX_VALUE);
      if (share == null) {
        throw new SolrException(
            ErrorCode.SERVICE_UNAVAILABLE,
            "this core has no share of the sample: it missed the count, or the core that got the"
                + " request lacks SuccinctQueryComponent");
      }
    }
    DocSet docs =
        new SortedIntDocSet(matches.sample(Math.min(size, share.first()), share.second()));
    population = matches.count();
    List<Query> filters = new ArrayList<>(Objects.requireNonNullElse(rb.getFilters(), List.of()));
    filters.add(RequestQuery.uncached(docs.makeQuery()));
    rb.setFilters(filters);
    return docs;
  }

  /** Adds the response's section. */
  public void respond(ResponseBuilder rb) {
    NamedList<Object> section = new SimpleOrderedMap<>();
    section.add("population", population);
    section.add("seed", seed);
    rb.rsp.add(SIZE, section);
  }
}
