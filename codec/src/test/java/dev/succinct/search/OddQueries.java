package dev.succinct.search;

import dev.succinct.compat.ScorerSupplierWeight;
import java.io.IOException;
import java.lang.reflect.Modifier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FloatVectorSimilarityQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** Queries that a planner must not take for what they seem. */
final class OddQueries {
  private OddQueries() {}

  /** A vector-similarity query. Lucene 10.6 has made its class abstract. */
  static Query similarTo(String field, float[] vector, float similarity) {
    Class<?> type = FloatVectorSimilarityQuery.class;
    try {
      if (Modifier.isAbstract(type.getModifiers())) {
        type = Class.forName(type.getName() + "$Explicit");
      }
      return type.asSubclass(Query.class)
          .getConstructor(String.class, float[].class, float.class)
          .newInstance(field, vector, similarity);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make a " + type, e);
    }
  }

  /** Like a join, it matches by what the rest of the index holds, and may claim to be cacheable. */
  static final class JoinLike extends Query {
    private final boolean cacheable;

    JoinLike(boolean cacheable) {
      this.cacheable = cacheable;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
      int step = 2 + searcher.getIndexReader().numDocs() % 5;
      return new ScorerSupplierWeight(this, boost) {
        @Override
        public ScorerSupplier scorerSupplier(LeafReaderContext context) {
          FixedBitSet docs = new FixedBitSet(context.reader().maxDoc());
          for (int doc = 0; doc < docs.length(); doc += step) {
            docs.set(doc);
          }
          return supplierOf(new BitSetIterator(docs, docs.cardinality()), mode);
        }

        @Override
        public boolean isCacheable(LeafReaderContext context) {
          return cacheable;
        }
      };
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof JoinLike that && cacheable == that.cacheable;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(cacheable);
    }

    @Override
    public String toString(String field) {
      return "joinLike(" + cacheable + ")";
    }
  }

  /** It names one term, and matches another. */
  static final class OtherTerm extends TermQuery {
    OtherTerm(Term term) {
      super(term);
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      return new TermQuery(new Term("tag", "r3")).createWeight(searcher, mode, boost);
    }
  }

  /** It names a prefix, and matches every term or none, by a switch that its equals ignores. */
  static final class SwitchedPrefix extends PrefixQuery {
    private final boolean on;

    SwitchedPrefix(Term prefix, boolean on) {
      super(prefix);
      this.on = on;
    }

    @Override
    protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
      return on ? terms.iterator() : TermsEnum.EMPTY;
    }
  }
}
