package dev.succinct.search.plan;

import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import dev.succinct.search.numeric.NumericRange;
import dev.succinct.search.numeric.SortColumn;
import dev.succinct.search.sets.AllDocs;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.SortedDocs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Splits a query, for each segment, into a span of docs and a set to be taken within it. */
public final class Planner {
  private final IndexSearcher searcher;
  private final Conjunction parts;
  private final Map<Query, Weight> weights = new HashMap<>();

  private Planner(IndexSearcher searcher, Query query) throws IOException {
    this.searcher = searcher;
    this.parts = Conjunction.of(searcher.rewrite(new ConstantScoreQuery(query)));
  }

  public static List<SegmentPlan> plan(IndexSearcher searcher, Query query) throws IOException {
    Planner planner = new Planner(searcher, query);
    List<SegmentPlan> plans = new ArrayList<>();
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      if (context.reader().numDocs() > 0) {
        plans.add(planner.plan(context));
      }
    }
    return plans;
  }

  private SegmentPlan plan(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    SortColumn column = SortColumn.of(reader);
    DocSpan span = new DocSpan(0, reader.maxDoc());
    List<Query> filters = new ArrayList<>();
    for (Query clause : parts.required()) {
      NumericRange range = column == null ? null : NumericRange.of(clause, column.field.name());
      DocSpan docs = column == null || range == null ? null : column.span(range);
      if (docs == null) {
        filters.add(clause);
      } else {
        span = span.intersect(docs);
      }
    }
    Query rest = parts.toQuery(filters);
    Fid direct = span.isEmpty() ? new SortedDocs(reader.maxDoc()) : direct(reader, rest);
    return new SegmentPlan(
        context, column, span, rest, direct, direct == null ? weight(rest) : null);
  }

  private static @Nullable Fid direct(LeafReader reader, Query query) throws IOException {
    if (query instanceof MatchAllDocsQuery) {
      return new AllDocs(reader.maxDoc());
    }
    if (query instanceof MatchNoDocsQuery) {
      return new SortedDocs(reader.maxDoc());
    }
    // A subclass may match other docs than its term's.
    return query.getClass() == TermQuery.class
        ? DocSets.direct(reader, ((TermQuery) query).getTerm())
        : null;
  }

  /** Made past the searcher's query cache, which would hold a second copy of the same set. */
  private Weight weight(Query query) throws IOException {
    Weight weight = weights.get(query);
    if (weight == null) {
      weight = searcher.rewrite(query).createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
      weights.put(query, weight);
    }
    return weight;
  }
}
