package dev.succinct.search.cache;

import dev.succinct.compat.RenamedGetters;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSortSortedNumericDocValuesRangeQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * Whether a query's matches in a segment depend on that segment's core alone, and what heap the
 * query retains. Both are known only for a list of Lucene's own classes, taken exactly, since a
 * subclass may match anything. {@code Weight.isCacheable} does not tell: vector-similarity, join
 * and graph queries claim it and depend on deletes or on other segments. {@code CacheSafetyTest}
 * pins the list against each Lucene release.
 */
public final class QueryTraits {
  private static final String LUCENE = "org.apache.lucene.";

  /** Queries that read terms or points, by name because some are not public. */
  private static final Set<String> INDEXED =
      Set.of(
          "search.MatchAllDocsQuery",
          "search.MatchNoDocsQuery",
          "search.TermQuery",
          "search.SynonymQuery",
          "search.PhraseQuery",
          "search.MultiPhraseQuery",
          "search.AutomatonQuery",
          "search.PrefixQuery",
          "search.WildcardQuery",
          "search.RegexpQuery",
          "search.TermRangeQuery",
          "search.TermInSetQuery",
          "document.LatLonPointDistanceQuery");

  /** The range and set queries on points are anonymous classes of these fields. */
  private static final Pattern POINTS =
      Pattern.compile("document\\.(Int|Long|Float|Double|Binary|InetAddress|LatLon)Point\\$\\d+");

  /** Queries that read doc values, which an update changes under the same core. */
  private static final Set<String> COLUMNAR =
      Set.of(
          "search.FieldExistsQuery",
          "document.SortedNumericDocValuesRangeQuery",
          "document.SortedNumericDocValuesSetQuery",
          "document.SortedSetDocValuesRangeQuery");

  /** What a {@link MultiTermQuery} is rewritten to. Each matches what that query does. */
  private static final Set<String> REWRITES =
      Set.of(
          "search.MultiTermQueryConstantScoreBlendedWrapper",
          "search.MultiTermQueryConstantScoreWrapper",
          "search.DocValuesRewriteMethod$MultiTermQueryDocValuesWrapper");

  /** Upper bounds for a query with its clause, for a term, and for a term's state in a segment. */
  private static final int NODE_BYTES = 512;

  private static final int TERM_BYTES = 160;
  private static final int STATE_BYTES = 128;

  private enum Kind {
    INDEXED,
    COLUMNAR,
    REWRITE,
    UNKNOWN
  }

  private static final ClassValue<Kind> KINDS =
      new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
          String full = type.getName();
          String name = full.startsWith(LUCENE) ? full.substring(LUCENE.length()) : "";
          if (INDEXED.contains(name) || POINTS.matcher(name).matches()) {
            return Kind.INDEXED;
          } else if (COLUMNAR.contains(name)) {
            return Kind.COLUMNAR;
          }
          return REWRITES.contains(name) ? Kind.REWRITE : Kind.UNKNOWN;
        }
      };

  private final List<Query> leaves = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();
  private int nodes;
  private @Nullable Class<?> unknown;
  private boolean searcherBound;
  private long measured;

  public QueryTraits(Query query) {
    add(query);
  }

  private void add(Query query) {
    nodes++;
    Class<?> type = query.getClass();
    if (type == BooleanQuery.class) {
      ((BooleanQuery) query).forEach(clause -> add(RenamedGetters.query(clause)));
    } else if (type == ConstantScoreQuery.class) {
      add(((ConstantScoreQuery) query).getQuery());
    } else if (type == BoostQuery.class) {
      add(((BoostQuery) query).getQuery());
    } else if (type == DisjunctionMaxQuery.class) {
      ((DisjunctionMaxQuery) query).getDisjuncts().forEach(this::add);
    } else if (type == IndexOrDocValuesQuery.class) {
      add(((IndexOrDocValuesQuery) query).getIndexQuery());
      add(((IndexOrDocValuesQuery) query).getRandomAccessQuery());
    } else if (type == IndexSortSortedNumericDocValuesRangeQuery.class) {
      addColumns(query);
      add(((IndexSortSortedNumericDocValuesRangeQuery) query).getFallbackQuery());
    } else if (query instanceof SearcherBound) {
      searcherBound = true;
      leaves.add(query);
    } else {
      addLeaf(query, KINDS.get(type));
    }
  }

  private void addLeaf(Query query, Kind kind) {
    if (kind == Kind.UNKNOWN) {
      unknown = query.getClass();
    } else if (kind == Kind.REWRITE) {
      // One kind of rewrite reads doc values, and checking the others' field does no harm.
      addColumns(query);
      Query original = original(query);
      addLeaf(original, original instanceof MultiTermQuery ? kindOf(original) : Kind.UNKNOWN);
    } else {
      leaves.add(query);
      if (kind == Kind.COLUMNAR) {
        addColumns(query);
      }
    }
  }

  private static Kind kindOf(Query query) {
    return KINDS.get(query.getClass());
  }

  /** The query behind a rewrite, which only a visitor gets to see; else the rewrite itself. */
  private static Query original(Query rewrite) {
    Query[] found = {rewrite};
    rewrite.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            visitLeaf(parent);
            return this;
          }

          @Override
          public void consumeTerms(Query query, Term... terms) {
            visitLeaf(query);
          }

          @Override
          public void visitLeaf(Query query) {
            // The outermost one counts, since a subclass may hand the visitor on to another query.
            if (!(found[0] instanceof MultiTermQuery)) {
              found[0] = query;
            }
          }
        });
    return found[0];
  }

  private void addColumns(Query query) {
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            columns.add(field);
            return false;
          }
        });
  }

  /** Why the query's sets must not be cached in any segment, or null. */
  public @Nullable String obstacle() {
    return unknown == null
        ? null
        : unknown.getName() + " is not known to depend on its segment alone";
  }

  /** Whether none of the doc values that the query reads has been updated in the segment. */
  boolean isStable(LeafReaderContext context) {
    return searcherBound || DocValues.isCacheable(context, columns.toArray(String[]::new));
  }

  boolean isSearcherBound() {
    return searcherBound;
  }

  /** No less than the heap that the query retains, in an index of so many segments. */
  synchronized long bytes(int segments) {
    if (measured == 0) {
      measured = measure(segments);
    }
    return measured;
  }

  private long measure(int segments) {
    long[] bytes = {(long) nodes * NODE_BYTES};
    QueryVisitor termSizes =
        new QueryVisitor() {
          @Override
          public void consumeTerms(Query query, Term... terms) {
            for (Term term : terms) {
              bytes[0] += TERM_BYTES + term.bytes().bytes.length + 2L * term.field().length();
            }
          }

          @Override
          public void visitLeaf(Query query) {
            // What is left has a few bounds, which its text spells out in full.
            bytes[0] += 2L * query.toString().length();
          }
        };
    for (Query leaf : leaves) {
      if (leaf instanceof Accountable sized) {
        bytes[0] += sized.ramBytesUsed();
      } else {
        leaf.visit(termSizes);
      }
      if (leaf instanceof TermQuery term && term.getTermStates() != null) {
        bytes[0] += (long) segments * STATE_BYTES;
      }
    }
    return bytes[0];
  }
}
