package dev.succinct.solr.request;

import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.PostFilter;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.WrappedQuery;
import org.jspecify.annotations.Nullable;

/** The {@code q} and the {@code fq}s of a request, as one set of matches. */
public final class RequestQuery {
  private static final MatchCache NO_CACHE = new MatchCache(0);

  /** Queries whose matches in a segment depend on that segment alone. */
  private static final List<Class<? extends Query>> SEGMENT_LOCAL =
      List.of(
          MatchAllDocsQuery.class,
          MatchNoDocsQuery.class,
          TermQuery.class,
          IndexOrDocValuesQuery.class,
          PointRangeQuery.class,
          PointInSetQuery.class,
          PhraseQuery.class,
          SynonymQuery.class,
          FieldExistsQuery.class,
          NumericDocValuesField.newSlowRangeQuery("", 0, 0).getClass());

  private final ResponseBuilder rb;
  private final List<Query> parts = new ArrayList<>();

  public RequestQuery(ResponseBuilder rb) {
    this.rb = rb;
    parts.add(rb.getQuery());
    if (rb.getFilters() != null) {
      rb.getFilters().stream().filter(Objects::nonNull).forEach(parts::add);
    }
  }

  /** Whether a filter works on the stream of hits, as {@code {!collapse}} does. */
  public boolean hasPostFilter() {
    return parts.stream()
        .anyMatch(q -> q instanceof PostFilter post && !post.getCache() && post.getCost() >= 100);
  }

  /** Whether no part says {@code cache=false}. */
  public boolean isCacheable() {
    return parts.stream().noneMatch(q -> q instanceof ExtendedQuery ext && !ext.getCache());
  }

  /** Whether the postings alone might answer, which is cheaper to ask than to plan. */
  public boolean isLocalToSegments() {
    return parts.stream().allMatch(q -> isLocal(QueryUtils.makeQueryable(q)));
  }

  private static boolean isLocal(Query query) {
    if (query instanceof BooleanQuery bool) {
      return bool.clauses().stream().allMatch(clause -> isLocal(RenamedGetters.query(clause)));
    } else if (query instanceof DisjunctionMaxQuery dismax) {
      return dismax.getDisjuncts().stream().allMatch(RequestQuery::isLocal);
    } else if (query instanceof BoostQuery boosted) {
      return isLocal(boosted.getQuery());
    } else if (query instanceof ConstantScoreQuery constant) {
      return isLocal(constant.getQuery());
    }
    return SEGMENT_LOCAL.stream().anyMatch(type -> type.isInstance(query));
  }

  /** Plans the matches, or returns null if only Solr can combine the parts. */
  public @Nullable RankedMatches plan(MatchCache cache) throws IOException {
    if (hasPostFilter()) {
      return null;
    }
    SolrIndexSearcher searcher = rb.req.getSearcher();
    try {
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      for (Query part : parts) {
        Query positive = QueryUtils.makeQueryable(part);
        all.add(
            isLocal(positive) ? positive : new SolrFilter(part, searcher),
            BooleanClause.Occur.FILTER);
      }
      return RankedMatches.of(searcher, all.build(), isCacheable() ? cache : NO_CACHE);
    } catch (IndexSearcher.TooManyClauses e) {
      // Solr runs the parts one by one, so its limit applies to each and not to their sum.
      return null;
    }
  }

  /** Whether following {@code route} could overrun a limit such as {@code timeAllowed}. */
  public static boolean mayOverrun(Route route) {
    return route.path() != Route.Path.POSTINGS && QueryLimits.getCurrentLimits().isLimitsEnabled();
  }

  /** The matches of any request: as planned if possible, and else as Solr collects them. */
  public RankedMatches matches(MatchCache cache) throws IOException {
    RankedMatches planned = plan(cache);
    if (planned != null && !mayOverrun(planned.route())) {
      return planned;
    }
    QueryCommand command =
        new QueryCommand()
            .setQuery(uncached(rb.getQuery()))
            .setFilterList(rb.getFilters())
            .setSort(rb.getSortSpec().getSort())
            .setNeedDocSet(true);
    QueryResult result = rb.req.getSearcher().search(command);
    if (result.isPartialResults() || result.isPartialResultOmitted()) {
      rb.rsp.setPartialResults(rb.req);
    }
    return of(rb, Objects.requireNonNullElse(result.getDocListAndSet().docSet, DocSet.empty()));
  }

  /** Docs that are already known, as matches. */
  public static RankedMatches of(ResponseBuilder rb, DocSet docs) throws IOException {
    return RankedMatches.of(rb.req.getSearcher(), docs.makeQuery(), NO_CACHE);
  }

  /** The matches as facets want them. */
  public DocSet docSet() throws IOException {
    return rb.req.getSearcher().getDocSet(parts);
  }

  /** {@code query} as if it said {@code cache=false}. */
  public static Query uncached(Query query) {
    WrappedQuery wrapped = new WrappedQuery(query);
    wrapped.setCache(false);
    return wrapped;
  }
}
