package dev.succinct.solr.request;

import java.util.List;
import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.response.SolrQueryResponse;
import org.jspecify.annotations.Nullable;

/**
 * What a coordinator and its shards say to each other, within Solr's own shard requests.
 *
 * <p>All shards get the same parameters. So each shard first tells its name, and later finds its
 * own {@code name:first:second} among the values of a parameter. Its answers go in one section of
 * the response.
 */
public final class ShardProtocol {
  /** The purpose of a request that only asks for ranks. Solr itself has no use for this one. */
  public static final int PURPOSE = ShardRequest.PURPOSE_REFINE_TOP_IDS;

  /** Asks for the count and for the sort keys at the probes between two ranks. */
  public static final String PROBE = "succinct.probe";

  /** Replaces {@code start} and {@code rows}. */
  public static final String WINDOW = "succinct.window";

  /** The size and seed of the shard's part of a sample. */
  public static final String SHARE = "succinct.share";

  /** The name that any shard answers to. */
  public static final String ANY = "*";

  public static final String SECTION = "succinct";
  public static final String NAME = "name";
  public static final String COUNT = "count";
  public static final String KEYS = "keys";
  public static final String REFUSAL = "refusal";
  public static final String HISTOGRAMS = "histograms";
  public static final String DEBUG = "debug";

  /** A shard's two numbers in a parameter. */
  public record Assignment(int first, long second) {}

  private ShardProtocol() {}

  public static boolean isShard(ResponseBuilder rb) {
    return rb.req.getParams().getBool(ShardParams.IS_SHARD, false);
  }

  /** A user's request would hand these on to the shards. */
  public static void refuseInternalParameters(SolrParams params) {
    for (String parameter : List.of(PROBE, WINDOW, SHARE)) {
      if (params.get(parameter) != null) {
        throw internal(parameter);
      }
    }
  }

  private static SolrException internal(String parameter) {
    return Params.bad(parameter + " is for Solr's own requests to shards; leave it out");
  }

  /** Sends every shard the request's query, for no docs and with the other components off. */
  public static ShardRequest ask(ResponseBuilder rb, SearchComponent sender) {
    ShardRequest request = new ShardRequest();
    request.purpose = PURPOSE;
    request.params = new ModifiableSolrParams(rb.req.getParams());
    request.params.set(CommonParams.START, 0).set(CommonParams.ROWS, 0);
    rb.addRequest(sender, request);
    return request;
  }

  public static void assign(
      ModifiableSolrParams params, String parameter, String name, int a, long b) {
    params.add(parameter, name + ":" + a + ":" + b);
  }

  /** The assignment of the shard {@code name}, whose second number is in {@code [min, max]}. */
  public static @Nullable Assignment assignment(
      SolrParams params, String parameter, String name, long min, long max) {
    for (String value : Objects.requireNonNullElse(params.getParams(parameter), new String[0])) {
      String[] parts = value.split(":", -1);
      if (parts.length != 3) {
        throw internal(parameter);
      }
      if (parts[0].equals(name) || parts[0].equals(ANY)) {
        return new Assignment(
            (int) Params.whole(parameter, parts[1], 0, Integer.MAX_VALUE),
            Params.whole(parameter, parts[2], min, max));
      }
    }
    return null;
  }

  /** On a shard: adds an entry to its section of the response. */
  @SuppressWarnings("unchecked") // Only this method makes the section.
  public static void reply(ResponseBuilder rb, String key, Object value) {
    if (rb.rsp.getValues().get(SECTION) == null) {
      rb.rsp.add(SECTION, new SimpleOrderedMap<>());
    }
    ((NamedList<Object>) rb.rsp.getValues().get(SECTION)).add(key, value);
  }

  /** On the coordinator: an entry of a shard's section, or null if it has none. */
  public static @Nullable Object read(ShardResponse response, String key) {
    return response.getException() == null
            && response.getSolrResponse().getResponse().get(SECTION) instanceof NamedList<?> section
        ? section.get(key)
        : null;
  }

  /**
   * As {@link #read}, for what Solr cannot do in our place. Null means that the shard failed or ran
   * out of time, which Solr reports as partial results.
   */
  public static @Nullable Object require(ShardResponse response, String key, String parameter) {
    Object value = read(response, key);
    if (value == null
        && response.getException() == null
        && SolrQueryResponse.haveCompleteResults(
            (NamedList<?>) response.getSolrResponse().getResponse().get("responseHeader"))) {
      throw Params.bad(
          parameter
              + " needs SuccinctQueryComponent on every shard, and "
              + response.getShard()
              + " lacks it");
    }
    return value;
  }
}
