package dev.succinct.solr;

import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.solr.compat.CoreMetrics;
import dev.succinct.solr.compat.MeteredQueryComponent;
import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.solr.page.LocalPager;
import dev.succinct.solr.page.PageSlice;
import dev.succinct.solr.page.ShardPager;
import dev.succinct.solr.page.ShardedPage;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import dev.succinct.solr.request.ShardProtocol;
import dev.succinct.solr.status.Decision;
import dev.succinct.solr.status.Operation;
import dev.succinct.solr.status.PathCounters;
import dev.succinct.solr.summary.Histograms;
import dev.succinct.solr.summary.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.response.BasicResultContext;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocListAndSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Solr's query component with pages and counts by rank and select, and with the parameters {@code
 * sample} and {@code histogram}. A request that it cannot speed up takes Solr's own path. See
 * docs/solr.md.
 *
 * <pre>{@code
 * <searchComponent name="query" class="dev.succinct.solr.SuccinctQueryComponent">
 *   <int name="cacheMB">32</int>
 * </searchComponent>
 * }</pre>
 */
public class SuccinctQueryComponent extends MeteredQueryComponent implements SolrCoreAware {
  private static final String CACHE_MB = "cacheMB";
  private static final int DEFAULT_CACHE_MB = 32;

  /** Requests to a shard that carry all parameters, but are not about the request's matches. */
  private static final int OTHER_QUERIES =
      ShardRequest.PURPOSE_GET_TERM_STATS | ShardRequest.PURPOSE_GET_MLT_RESULTS;

  /** What one request carries from phase to phase. */
  private static final class State {
    final NamedList<Object> debug = new SimpleOrderedMap<>();
    @Nullable Sample sample;
    @Nullable Histograms histograms;
    @Nullable ShardedPage page;

    /** A grouped request makes no main query, and so keeps this reason. */
    @Nullable String whyNoExchange = "the request has group";
  }

  private final String coreId = UUID.randomUUID().toString();
  private MatchCache cache = new MatchCache((long) DEFAULT_CACHE_MB << 20);
  private LocalPager pager = new LocalPager(cache);
  private ShardPager shardPager = new ShardPager(pager);
  private @Nullable PathCounters counters;

  /** Called by Solr. */
  public SuccinctQueryComponent() {
    SolrRelease.require();
  }

  @Override
  public void init(NamedList<?> args) {
    for (Map.Entry<String, ?> arg : args) {
      String value = String.valueOf(arg.getValue()).strip();
      if (!CACHE_MB.equals(arg.getKey())) {
        throw misconfigured("unknown setting '" + arg.getKey() + "'; the only one is " + CACHE_MB);
      } else if (!value.matches("\\d{1,9}")) {
        throw misconfigured(CACHE_MB + " must be a whole number, 0 or more, got '" + value + "'");
      }
      cache = new MatchCache(Long.parseLong(value) << 20);
      pager = new LocalPager(cache);
      shardPager = new ShardPager(pager);
    }
  }

  /** The Config API calls this and {@link #init} before it saves a change, but not the next. */
  @Override
  public void setName(String name) {
    if (!COMPONENT_NAME.equals(name)) {
      throw misconfigured("it replaces Solr's query component, so give it name=\"query\"");
    }
    super.setName(name);
  }

  @Override
  public void inform(SolrCore core) {
    if (!(core.getSearchComponent(COMPONENT_NAME) instanceof SuccinctQueryComponent)) {
      throw misconfigured(
          "a later <searchComponent name=\"query\"> takes its place; remove one of the two");
    }
  }

  private static SolrException misconfigured(String problem) {
    return new SolrException(
        ErrorCode.SERVER_ERROR, "SuccinctQueryComponent in solrconfig.xml: " + problem);
  }

  @Override
  protected void publishMetrics(CoreMetrics metrics) {
    counters = new PathCounters(metrics);
    metrics.queryGauge("cache", this::cacheStatus);
  }

  NamedList<Object> pathStatus() {
    return Objects.requireNonNull(counters).toNamedList();
  }

  Map<String, Object> cacheStatus() {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("size", cache.size());
    status.put("ramBytesUsed", cache.ramBytesUsed());
    status.put("hits", cache.hitCount());
    status.put("misses", cache.missCount());
    status.put("evictions", cache.evictionCount());
    return status;
  }

  @Override
  public void prepare(ResponseBuilder rb) throws IOException {
    super.prepare(rb);
    SolrParams params = rb.req.getParams();
    State state = new State();
    rb.req.getContext().put(State.class, state);
    if (params.getBool(COMPONENT_NAME, true)) {
      if (!ShardProtocol.isShard(rb)) {
        ShardProtocol.refuseInternalParameters(params);
      }
      // A bad value gets its 400 whichever path the request would take.
      Params.enabled(params);
      Params.minStart(params);
      state.sample = Sample.prepare(rb);
      state.histograms = Histograms.prepare(rb);
    }
  }

  private static State state(ResponseBuilder rb) {
    return (State) rb.req.getContext().computeIfAbsent(State.class, key -> new State());
  }

  private void report(ResponseBuilder rb, Operation operation, Decision decision) {
    state(rb).debug.add(operation.label, decision.toNamedList());
    Objects.requireNonNull(counters).count(operation, decision);
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    SolrParams params = rb.req.getParams();
    int purpose = params.getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS);
    try {
      if (!params.getBool(COMPONENT_NAME, true) || (purpose & OTHER_QUERIES) != 0) {
        super.process(rb);
      } else if ((purpose & ShardProtocol.PURPOSE) != 0) {
        reportRanks(rb);
      } else {
        search(rb, purpose);
      }
    } catch (FuzzyTermsEnum.FuzzyTermsException e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void reportRanks(ResponseBuilder rb) throws IOException {
    if (state(rb).sample != null) {
      Sample.reportCount(rb, new RequestQuery(rb).matches(cache), coreId);
    } else {
      shardPager.probe(rb);
    }
    DocListAndSet nothing = new DocListAndSet();
    nothing.docList = new PageSlice(0, new int[0], 0, false);
    nothing.docSet = DocSet.empty();
    rb.setResults(nothing);
  }

  private void search(ResponseBuilder rb, int purpose) throws IOException {
    State state = state(rb);
    // The other requests to a shard fetch fields or refine facets.
    boolean main =
        (purpose & ShardRequest.PURPOSE_GET_TOP_IDS) != 0
            && rb.req.getParams().get(ShardParams.IDS) == null;
    RankedMatches matches = null;
    if (state.sample != null) {
      RankedMatches population = new RequestQuery(rb).matches(cache);
      matches = RequestQuery.of(rb, state.sample.draw(rb, population, coreId));
      if (main) {
        report(rb, Operation.SAMPLE, Decision.of(population.sampleRoute()));
      }
    }
    if (!main || state.sample != null || !pageByRank(rb, purpose)) {
      solrSearch(rb);
    }
    if (!main) {
      return;
    }
    if (state.histograms != null) {
      matches = matches != null ? matches : new RequestQuery(rb).matches(cache);
      report(rb, Operation.HISTOGRAM, state.histograms.count(matches));
    }
    if (!ShardProtocol.isShard(rb)) {
      respond(rb);
      return;
    }
    ShardProtocol.reply(rb, ShardProtocol.DEBUG, state.debug);
    if (state.histograms != null) {
      state.histograms.reply(rb);
    }
  }

  private void solrSearch(ResponseBuilder rb) throws IOException {
    Query query = rb.getQuery();
    if (state(rb).sample != null) {
      // A sample's filter holds doc IDs, so it must not be cached, or warm the next searcher.
      rb.setQuery(RequestQuery.uncached(query));
    }
    try {
      super.process(rb);
    } finally {
      rb.setQuery(query);
    }
  }

  /** Does all that Solr's own search would, and returns true; or does nothing. */
  private boolean pageByRank(ResponseBuilder rb, int purpose) throws IOException {
    LocalPager.Answer answer = pager.answer(rb, shardPager.moveToWindow(rb));
    boolean isCount = rb.getSortSpec().getCount() == 0;
    report(rb, isCount ? Operation.COUNT : Operation.PAGE, answer.decision());
    DocList page = answer.page();
    if (page == null) {
      return false;
    }
    SolrIndexSearcher searcher = rb.req.getSearcher();
    if ((purpose & ShardRequest.PURPOSE_SET_TERM_STATS) != 0) {
      searcher.getStatsCache().receiveGlobalStats(rb.req);
    }
    rb.req.getContext().put(SolrIndexSearcher.STATS_SOURCE, searcher.getStatsCache().get(rb.req));
    DocListAndSet results = new DocListAndSet();
    results.docList = page;
    results.docSet = rb.isNeedDocSet() ? new RequestQuery(rb).docSet(answer.matches()) : null;
    rb.setResults(results);
    rb.rsp.addResponse(new BasicResultContext(rb));
    rb.rsp.addToLog("hits", page.matches());
    doFieldSortValues(rb, searcher);
    doPrefetch(rb);
    return true;
  }

  private static void respond(ResponseBuilder rb) {
    State state = state(rb);
    if (state.sample != null) {
      state.sample.respond(rb);
    }
    if (state.histograms != null) {
      state.histograms.respond(rb);
    }
    if (rb.isDebug()) {
      rb.addDebugInfo(ShardProtocol.SECTION, state.debug);
    }
  }

  @Override
  public int distributedProcess(ResponseBuilder rb) throws IOException {
    if (stage(rb) == ResponseBuilder.STAGE_START && state(rb).sample != null) {
      ShardProtocol.ask(rb, this);
    }
    if (rb.grouping() && state(rb).histograms != null) {
      // Solr sends the second phase of grouping only to the shards of the top groups, unless
      // something needs every match. ShardedTest.aGroupedHistogramReachesEveryShard pins that.
      rb.setNeedDocSet(true);
    }
    return super.distributedProcess(rb);
  }

  @Override
  protected void createMainQuery(ResponseBuilder rb) {
    int index = rb.outgoing.size();
    super.createMainQuery(rb);
    State state = state(rb);
    state.whyNoExchange = ShardedPage.obstacle(rb);
    if (state.whyNoExchange == null) {
      state.page = new ShardedPage(rb, this, rb.outgoing.get(index));
    }
  }

  @Override
  public void handleResponses(ResponseBuilder rb, ShardRequest request) {
    State state = state(rb);
    if (state.page != null && state.page.intercept(request)) {
      return;
    }
    super.handleResponses(rb, request);
    if (state.sample != null && (request.purpose & ShardProtocol.PURPOSE) != 0) {
      state.sample.divide(rb, request.responses);
    }
    if ((request.purpose & ShardRequest.PURPOSE_GET_TOP_IDS) != 0) {
      Decision decision =
          state.page != null
              ? state.page.decision()
              : Decision.solr(String.valueOf(state.whyNoExchange));
      report(rb, Operation.SHARDED_PAGE, decision);
      NamedList<Object> shards = new SimpleOrderedMap<>();
      for (ShardResponse response : request.responses) {
        shards.add("" + response.getShard(), ShardProtocol.read(response, ShardProtocol.DEBUG));
        if (state.histograms != null) {
          state.histograms.add(response);
        }
      }
      state.debug.add("shards", shards);
    }
  }

  @Override
  protected void mergeIds(ResponseBuilder rb, ShardRequest request) {
    ShardedPage page = state(rb).page;
    if (page == null) {
      super.mergeIds(rb, request);
    } else {
      page.merge(() -> super.mergeIds(rb, request));
    }
  }

  @Override
  public void finishStage(ResponseBuilder rb) {
    super.finishStage(rb);
    if (stage(rb) == ResponseBuilder.STAGE_GET_FIELDS) {
      respond(rb);
    }
  }

  @Override
  public String getDescription() {
    return "query, with pages, counts, samples and histograms by rank and select";
  }
}
