package dev.succinct.solr.page;

import dev.succinct.search.RankExchange;
import dev.succinct.search.RankedMatches;
import dev.succinct.solr.request.Obstacles;
import dev.succinct.solr.request.ShardProtocol;
import dev.succinct.solr.request.ShardProtocol.Assignment;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import org.apache.solr.handler.component.ResponseBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A shard's side of {@link ShardedPage}. Ranks hold for one searcher only, so the shard's name is
 * that of its searcher, and after a commit it no longer finds itself in the request.
 */
public final class ShardPager {
  private final String id = UUID.randomUUID().toString();
  private final LocalPager pager;

  public ShardPager(LocalPager pager) {
    this.pager = pager;
  }

  /** Reports the count of matches and the sort keys at the probes. */
  public void probe(ResponseBuilder rb) throws IOException {
    Assignment bounds = assignment(rb, ShardProtocol.PROBE);
    if (bounds == null) {
      return;
    }
    String obstacle = Obstacles.of(rb);
    obstacle = obstacle != null ? obstacle : SortKeys.obstacle(rb);
    // Only in the first round is the upper bound the request's start.
    boolean first = rb.req.getParams().get(ShardProtocol.PROBE, "").startsWith(ShardProtocol.ANY);
    if (obstacle == null && first) {
      obstacle = ExchangeCosts.obstacle(rb, (int) bounds.second());
    }
    LocalPager.Plan plan = obstacle != null ? LocalPager.Plan.solr(obstacle) : pager.plan(rb, true);
    RankedMatches matches = plan.matches();
    String refusal = matches == null ? plan.refusal() : ExchangeCosts.obstacle(rb, matches);
    if (matches == null || refusal != null) {
      ShardProtocol.reply(rb, ShardProtocol.REFUSAL, String.valueOf(refusal));
      return;
    }
    int count = matches.evaluate().count();
    int[] ranks = RankExchange.probes(bounds.first(), (int) bounds.second(), count);
    SortKeys keys = new SortKeys(rb.getSortSpec());
    ShardProtocol.reply(rb, ShardProtocol.COUNT, count);
    ShardProtocol.reply(
        rb,
        ShardProtocol.KEYS,
        Arrays.stream(matches.at(plan.sort(), ranks)).map(keys::marshal).toList());
  }

  /** If the request gives each shard a window, takes this shard's as the page, and returns true. */
  public boolean moveToWindow(ResponseBuilder rb) {
    if (rb.req.getParams().get(ShardProtocol.WINDOW) == null) {
      return false;
    }
    // Without a window, the coordinator will see the new name and ask again.
    Assignment window =
        Objects.requireNonNullElse(assignment(rb, ShardProtocol.WINDOW), new Assignment(0, 0));
    rb.getSortSpec().setOffset(window.first());
    rb.getSortSpec().setCount((int) window.second());
    return true;
  }

  private @Nullable Assignment assignment(ResponseBuilder rb, String parameter) {
    String name = id + "@" + rb.req.getSearcher().getOpenNanoTime();
    ShardProtocol.reply(rb, ShardProtocol.NAME, name);
    return ShardProtocol.assignment(rb.req.getParams(), parameter, name, 0, Integer.MAX_VALUE);
  }
}
