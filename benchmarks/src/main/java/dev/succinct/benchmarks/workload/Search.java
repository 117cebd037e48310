package dev.succinct.benchmarks.workload;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.util.BytesRef;

/** One request to an index. */
@FunctionalInterface
public interface Search {
  /** Returns a hash of the whole answer, which is 0 if nothing was found. */
  long run(IndexSearcher searcher) throws IOException;

  /** The best hits and their scores. */
  static Search top(Query query, int hits) {
    return searcher -> {
      long hash = 0;
      for (ScoreDoc hit : searcher.search(query, hits).scoreDocs) {
        hash = 31 * (31 * hash + hit.doc) + Float.floatToIntBits(hit.score);
      }
      return hash;
    };
  }

  /** The number of hits. */
  static Search count(Query query) {
    return searcher -> searcher.count(query);
  }

  /** Every hit, unscored. */
  static Search scan(Query query) {
    return searcher -> searcher.search(query, new DocSum());
  }

  /** The first ten hits and their sort values. Lucene may skip hits once it has counted so many. */
  static Search sorted(Query query, Sort sort, int counted) {
    return searcher -> {
      long hash = 0;
      TopDocs top = searcher.search(query, new TopFieldCollectorManager(sort, 10, null, counted));
      for (ScoreDoc hit : top.scoreDocs) {
        hash = 31 * (31 * hash + hit.doc) + Arrays.hashCode(((FieldDoc) hit).fields);
      }
      return hash;
    };
  }

  /** The ten commonest values of a field among the hits, with their counts, in each segment. */
  static Search facet(Query query, String field) {
    return searcher -> searcher.search(query, new Facet(field));
  }

  /** Finds the doc of each term as {@code IndexWriter} does: one enum, and a seek for each. */
  static Search lookUp(String field, List<BytesRef> ids) {
    return searcher -> {
      long hash = 0;
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        TermsEnum terms = Terms.getTerms(leaf.reader(), field).iterator();
        PostingsEnum docs = null;
        for (BytesRef id : ids) {
          hash *= 31;
          if (terms.seekExact(id)) {
            docs = terms.postings(docs, PostingsEnum.NONE);
            hash += 1 + docs.nextDoc();
          }
        }
      }
      return hash;
    };
  }
}
