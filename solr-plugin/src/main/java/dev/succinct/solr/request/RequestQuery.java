package dev.succinct.solr.request;

import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.cache.QueryTraits;
import dev.succinct.search.plan.Conjunction;
import dev.succinct.search.terms.TermFormula;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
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
  private static final Class<?> DOC_VALUES_RANGE =
      NumericDocValuesField.newSlowRangeQuery("", 0, 0).getClass();

  private final ResponseBuilder rb;
  private final SolrIndexSearcher searcher;

  /** The query, and then the filters. */
  private final List<Query> parts = new ArrayList<>();

  public RequestQuery(ResponseBuilder rb) {
    this.rb = rb;
    searcher = rb.req.getSearcher();
    parts.add(rb.getQuery());
    if (rb.getFilters() != null) {
      rb.getFilters().stream().filter(Objects::nonNull).forEach(parts::add);
    }
  }

  /** Whether a filter works on the stream of hits, as {@code {!collapse}} does. */
  public boolean hasPostFilter() {
    return parts.stream()
        .skip(1)
        .anyMatch(q -> q instanceof PostFilter post && !post.getCache() && post.getCost() >= 100);
  }

  /** Whether no part says {@code cache=false}. */
  public boolean isCacheable() {
    return parts.stream().noneMatch(q -> q instanceof ExtendedQuery ext && !ext.getCache());
  }

  /**
   * Plans the parts as they are, past the filterCache, if they are only terms and numeric ranges.
   * The plan's routes tell whether the index alone answers them.
   */
  public @Nullable RankedMatches planOnIndex(MatchCache cache) throws IOException {
    for (Query part : parts) {
      Conjunction clauses = Conjunction.of(QueryUtils.makeQueryable(part));
      if (!clauses.required().stream().allMatch(q -> isRange(q) || TermFormula.accepts(q))
          || !clauses.prohibited().stream().allMatch(TermFormula::accepts)) {
        return null;
      }
    }
    try {
      return allOf(parts, cache);
    } catch (IndexSearcher.TooManyClauses e) {
      // Solr runs the parts one by one, so its limit applies to each and not to their sum.
      return null;
    }
  }

  private static boolean isRange(Query query) {
    return query instanceof PointRangeQuery
        || query instanceof IndexOrDocValuesQuery
        || DOC_VALUES_RANGE.isInstance(query);
  }

  private RankedMatches allOf(List<Query> queries, MatchCache cache) throws IOException {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    queries.forEach(q -> all.add(QueryUtils.makeQueryable(q), BooleanClause.Occur.FILTER));
    return RankedMatches.of(searcher, all.build(), isCacheable() ? cache : NO_CACHE);
  }

  /** Plans a request without post filters so that finding all matches costs no more than Solr's. */
  public RankedMatches plan(MatchCache cache) throws IOException {
    RankedMatches onIndex = planOnIndex(cache);
    if (onIndex != null
        && (onIndex.sampleRoute().path() == Path.POSTINGS
            || onIndex.route().path() != Path.ORDINARY)) {
      return onIndex;
    }
    List<Query> clauses = new ArrayList<>();
    List<Query> filters = new ArrayList<>();
    for (Query filter : parts.subList(1, parts.size())) {
      (isSpan(filter) ? clauses : filters).add(filter);
    }
    Query query = rb.getQuery();
    if (rb.req.getCore().getSolrConfig().useFilterForSortedQuery && isCacheable()) {
      filters.add(query);
      query = matchAll();
    }
    // A query that depends on its segment alone stands for itself, so that its sets outlive
    // commits.
    boolean alone =
        filters.isEmpty() && new QueryTraits(QueryUtils.makeQueryable(query)).obstacle() == null;
    clauses.add(alone ? query : new SolrMatches(rb.req, query, filters));
    try {
      return allOf(clauses, cache);
    } catch (IndexSearcher.TooManyClauses e) {
      List<Query> all = List.copyOf(parts.subList(1, parts.size()));
      return allOf(List.of(new SolrMatches(rb.req, rb.getQuery(), all)), cache);
    }
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery.
  private static Query matchAll() {
    return new MatchAllDocsQuery();
  }

  /** Whether a filter is a range on the index-sort field, which is cheaper than any cached set. */
  private boolean isSpan(Query filter) throws IOException {
    return isRange(QueryUtils.makeQueryable(filter))
        && allOf(List.of(filter), NO_CACHE).sampleRoute().path() == Path.POSTINGS;
  }

  /** Whether following {@code route} could overrun a limit such as {@code timeAllowed}. */
  public static boolean mayOverrun(Route route) {
    return route.path() != Path.POSTINGS && QueryLimits.getCurrentLimits().isLimitsEnabled();
  }

  /** The matches of any request, evaluated: as planned if possible, or as Solr collects them. */
  public RankedMatches matches(MatchCache cache) throws IOException {
    RankedMatches planned = hasPostFilter() ? null : plan(cache);
    if (planned != null && !mayOverrun(planned.sampleRoute())) {
      return planned.evaluate();
    }
    QueryCommand command =
        new QueryCommand()
            .setQuery(uncached(rb.getQuery()))
            .setFilterList(rb.getFilters())
            .setSort(rb.getSortSpec().getSort())
            .setNeedDocSet(true);
    QueryResult result = searcher.search(command);
    if (result.isPartialResults() || result.isPartialResultOmitted()) {
      rb.rsp.setPartialResults(rb.req);
    }
    return of(rb, Objects.requireNonNullElse(result.getDocListAndSet().docSet, DocSet.empty()));
  }

  /** Docs that are already known, as matches. */
  public static RankedMatches of(ResponseBuilder rb, DocSet docs) throws IOException {
    return RankedMatches.of(rb.req.getSearcher(), docs.makeQuery(), NO_CACHE).evaluate();
  }

  /** The matches as facets want them: those {@code found} for the page, or else Solr's sets. */
  public DocSet docSet(@Nullable RankedMatches found) throws IOException {
    if (found == null || rb.getQuery() instanceof MatchAllDocsQuery) {
      return searcher.getDocSet(parts);
    }
    BitDocSet docs = new BitDocSet(found.toBitSet(), found.count());
    return docs.size() < DocSetUtil.smallSetSize(searcher.maxDoc())
        ? DocSetUtil.toSmallSet(docs)
        : DocSetUtil.getDocSet(docs, searcher);
  }

  /** {@code query} as if it said {@code cache=false}. */
  public static Query uncached(Query query) {
    WrappedQuery wrapped = new WrappedQuery(query);
    wrapped.setCache(false);
    return wrapped;
  }
}
