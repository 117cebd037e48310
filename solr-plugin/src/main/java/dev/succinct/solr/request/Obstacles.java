package dev.succinct.solr.request;

import java.util.List;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** The features of a request that only Solr's own path provides. */
public final class Obstacles {
  private static final List<String> PARAMETERS =
      List.of(
          CommonParams.RQ,
          CommonParams.MIN_EXACT_COUNT,
          CommonParams.MAX_HITS_ALLOWED,
          CursorMarkParams.CURSOR_MARK_PARAM,
          Params.SAMPLE);
  private static final List<String> SWITCHES =
      List.of(
          GroupParams.GROUP,
          CommonParams.SEGMENT_TERMINATE_EARLY,
          CommonParams.IS_QUERY_CANCELLABLE);

  private Obstacles() {}

  /** Why this request's page or count cannot be found by rank, or null if it may be. */
  public static @Nullable String of(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    if (!Params.enabled(params)) {
      return "the request has " + Params.ENABLED + "=false";
    }
    for (String name : PARAMETERS) {
      if (params.get(name) != null) {
        return "the request has " + name;
      }
    }
    for (String name : SWITCHES) {
      if (params.getBool(name, false)) {
        return "the request has " + name;
      }
    }
    if (rb.getRankQuery() != null
        || rb.getMergeStrategies() != null
        || (rb.getFieldFlags() & ~SolrIndexSearcher.GET_SCORES) != 0) {
      return "another component changes how hits are collected";
    }
    if (new RequestQuery(rb).hasPostFilter()) {
      return "the request has a post filter";
    }
    boolean scoresDiffer = !(rb.getQuery() instanceof MatchAllDocsQuery);
    return wantsScores(rb) && scoresDiffer ? "fl asks for scores" : null;
  }

  public static boolean wantsScores(ResponseBuilder rb) {
    return (rb.getFieldFlags() & SolrIndexSearcher.GET_SCORES) != 0;
  }
}
