package dev.succinct.solr.page;

import dev.succinct.search.RankExchange;
import dev.succinct.solr.request.Obstacles;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.ShardProtocol;
import dev.succinct.solr.status.Decision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.search.SortSpec;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's side of one deep page. It holds back Solr's main query while a {@link
 * RankExchange} finds where the page begins on each shard. Then it sends that query with a short
 * window for each shard, and Solr merges the windows as it would whole prefixes.
 *
 * <p>If a shard opens a new searcher meanwhile, the exchange starts over. If a shard fails or
 * refuses, or commits keep coming, the main query goes out as Solr made it.
 */
public final class ShardedPage {
  /** Fetching so many more IDs costs about as much as one more round. */
  private static final int MAX_WIDTH = 512;

  private static final int MAX_ATTEMPTS = 3;

  private final ResponseBuilder rb;
  private final SearchComponent sender;
  private final ShardRequest mainQuery;
  private final SortKeys keys;
  private RankExchange<Object[]> exchange;

  /** The shards' names in this attempt, in the order in which Solr breaks ties between shards. */
  private List<String> names = List.of();

  private @Nullable ShardRequest awaited;
  private @Nullable String gaveUp;
  private int attempts = 1;
  private int rounds;

  /** Takes {@code mainQuery} out of the outgoing requests, and starts the exchange. */
  public ShardedPage(ResponseBuilder rb, SearchComponent sender, ShardRequest mainQuery) {
    this.rb = rb;
    this.sender = sender;
    this.mainQuery = mainQuery;
    keys = new SortKeys(rb.getSortSpec());
    exchange = newExchange();
    rb.outgoing.remove(mainQuery);
    probe();
  }

  /** Why the request gains nothing from an exchange or cannot have one; null if it should. */
  public static @Nullable String obstacle(ResponseBuilder rb) {
    SortSpec spec = rb.getSortSpec();
    String obstacle = Obstacles.of(rb);
    if (obstacle != null) {
      return obstacle;
    } else if (spec.getCount() == 0) {
      return "each shard counts its own matches";
    } else if (spec.getOffset() < Params.minStart(rb.req.getParams())) {
      return "start is below " + Params.MIN_START + ", so each shard sends start + rows docs";
    } else if (rb.shards_start > -1 || rb.shards_rows > -1) {
      return "the request has shards.start or shards.rows";
    } else if (spec.getOffset() > Integer.MAX_VALUE - spec.getCount()) {
      return "start + rows is out of range";
    }
    obstacle = SortKeys.obstacle(rb);
    // The coordinator's own core most often resembles the shards, which spares them a round.
    return obstacle != null ? obstacle : ExchangeCosts.obstacle(rb, spec.getOffset());
  }

  /** Takes the answers to a request. Returns true if Solr must not see them. */
  public boolean intercept(ShardRequest request) {
    if (!request.equals(awaited)) {
      return false;
    }
    boolean isProbe = (request.purpose & ShardProtocol.PURPOSE) != 0;
    List<ShardResponse> responses = new ArrayList<>(request.responses);
    String refusal = refusal(responses);
    if (refusal != null) {
      giveUp(refusal);
    } else {
      responses.sort(Comparator.comparing(ShardResponse::getShard));
      List<String> current =
          responses.stream().map(r -> "" + ShardProtocol.read(r, ShardProtocol.NAME)).toList();
      if (Set.copyOf(current).size() < current.size()) {
        giveUp("the request names a core twice");
      } else if (!names.isEmpty() && !names.equals(current)) {
        startOver();
      } else if (isProbe) {
        names = current;
        narrow(responses);
      } else {
        return false;
      }
    }
    if (!isProbe) {
      // The query goes out again, and facets must not count these answers too.
      rb.finished.remove(request);
      request.purpose = ShardRequest.PURPOSE_PRIVATE;
      request.responses.clear();
    }
    return true;
  }

  private static @Nullable String refusal(List<ShardResponse> responses) {
    for (ShardResponse response : responses) {
      if (ShardProtocol.read(response, ShardProtocol.NAME) == null) {
        return response.getShard() + " failed, ran out of time or lacks SuccinctQueryComponent";
      }
      if (ShardProtocol.read(response, ShardProtocol.REFUSAL) instanceof String reason) {
        return "on " + response.getShard() + ", " + reason;
      }
    }
    return null;
  }

  private RankExchange<Object[]> newExchange() {
    return new RankExchange<>(rb.shards.length, rb.getSortSpec().getOffset(), keys::compare);
  }

  private void probe() {
    rounds++;
    awaited = ShardProtocol.ask(rb, sender);
    if (names.isEmpty()) {
      int start = rb.getSortSpec().getOffset();
      ShardProtocol.assign(awaited.params, ShardProtocol.PROBE, ShardProtocol.ANY, 0, start);
    }
    for (int i = 0; i < names.size(); i++) {
      ShardProtocol.assign(
          awaited.params, ShardProtocol.PROBE, names.get(i), exchange.from(i), exchange.to(i));
    }
  }

  private void narrow(List<ShardResponse> responses) {
    int[] counts = new int[responses.size()];
    List<List<Object[]>> probed = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (Integer) entry(responses.get(i), ShardProtocol.COUNT);
      List<?> values = (List<?>) entry(responses.get(i), ShardProtocol.KEYS);
      probed.add(values.stream().map(key -> keys.unmarshal((List<?>) key)).toList());
    }
    exchange.narrow(counts, probed);
    if (exchange.width() > MAX_WIDTH) {
      probe();
    } else {
      fetchWindows();
    }
  }

  private static Object entry(ShardResponse response, String key) {
    return Objects.requireNonNull(ShardProtocol.read(response, key), key);
  }

  /** The other components have had their say on the main query, so it is sent past them. */
  private void fetchWindows() {
    awaited = new ShardRequest();
    awaited.purpose = mainQuery.purpose;
    awaited.params = new ModifiableSolrParams(mainQuery.params);
    for (int i = 0; i < names.size(); i++) {
      int rows = exchange.to(i) - exchange.from(i) + rb.getSortSpec().getCount();
      ShardProtocol.assign(
          awaited.params, ShardProtocol.WINDOW, names.get(i), exchange.from(i), rows);
    }
    rb.outgoing.add(awaited);
  }

  private void startOver() {
    if (attempts++ == MAX_ATTEMPTS) {
      giveUp("a shard opened a new searcher during each of " + MAX_ATTEMPTS + " attempts");
    } else {
      names = List.of();
      exchange = newExchange();
      probe();
    }
  }

  private void giveUp(String reason) {
    gaveUp = reason;
    awaited = null;
    rb.outgoing.add(mainQuery);
  }

  /** Runs Solr's merge of the main query's answers, with the page's place among those answers. */
  public void merge(Runnable solr) {
    SortSpec spec = rb.getSortSpec();
    int start = spec.getOffset();
    spec.setOffset(gaveUp == null ? exchange.offset() : start);
    try {
      solr.run();
    } finally {
      spec.setOffset(start);
    }
    rb.getResponseDocs().setStart(start);
  }

  /** The path taken, once the main query is answered. */
  public Decision decision() {
    return gaveUp != null
        ? Decision.solr(gaveUp)
        : new Decision(true, "rankExchange", "rounds of ranks before the page: " + rounds);
  }
}
