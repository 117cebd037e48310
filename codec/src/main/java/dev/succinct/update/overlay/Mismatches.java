package dev.succinct.update.overlay;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * The docs of a segment whose terms are not their doc values, in one field. A {@code KeywordField}
 * has none. A lower-cased {@code StringField} beside doc values for display has the same {@code
 * FieldInfo}, so only reading both sides tells the two apart. Immutable.
 */
public final class Mismatches {
  private static final Mismatches NONE = new Mismatches(new BitSet());

  /** Postings and sorted-set doc values never change within a segment core. */
  private static final Map<IndexReader.CacheKey, Map<String, Mismatches>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final BitSet docs;

  private Mismatches(BitSet docs) {
    this.docs = docs;
  }

  /** Reads the whole field, once for each segment core. */
  public static Mismatches of(LeafReader reader, String field) throws IOException {
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    Map<String, Mismatches> known =
        core == null
            ? new HashMap<>()
            : KNOWN.computeIfAbsent(core.getKey(), key -> new ConcurrentHashMap<>());
    Mismatches mismatches = known.get(field);
    if (mismatches == null) {
      mismatches = find(Cores.owner(reader), field);
      known.put(field, mismatches);
    }
    return mismatches;
  }

  /** Whether the terms and doc values of {@code doc} differ. */
  public boolean contains(int doc) {
    return docs.get(doc);
  }

  boolean isEmpty() {
    return docs.isEmpty();
  }

  private static Mismatches find(LeafReader reader, String field) throws IOException {
    // One sum settles the usual case. A sum for each doc is needed only to say which docs differ.
    if (balance(reader, field, new long[1])[0] == 0) {
      return NONE;
    }
    long[] sums = balance(reader, field, new long[reader.maxDoc()]);
    BitSet docs = new BitSet();
    for (int doc = 0; doc < sums.length; doc++) {
      docs.set(doc, sums[doc] != 0);
    }
    return new Mismatches(docs);
  }

  /**
   * Adds a 64-bit hash of each posting, and subtracts one of each doc value, so that equal sides
   * cancel.
   *
   * @param sums one for each doc, or one for all
   */
  private static long[] balance(LeafReader reader, String field, long[] sums) throws IOException {
    int last = sums.length - 1;
    TermsEnum valueTerms = DocValues.getSortedSet(reader, field).termsEnum();
    BytesRef value = valueTerms.next();
    long ord = 0;
    TermsEnum terms = Terms.getTerms(reader, field).iterator();
    PostingsEnum docs = null;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      for (; value != null && value.compareTo(term) < 0; ord++) {
        value = valueTerms.next();
      }
      long termOrd = term.equals(value) ? ord : -1;
      docs = terms.postings(docs, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        sums[Math.min(doc, last)] += hash(termOrd, doc);
      }
    }
    SortedSetDocValues values = DocValues.getSortedSet(reader, field);
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      for (int i = values.docValueCount(); i > 0; i--) {
        sums[Math.min(doc, last)] -= hash(values.nextOrd(), doc);
      }
    }
    return sums;
  }

  /** The finalizer of SplitMix64, which maps only 0 to 0, on a number that is never 0. */
  private static long hash(long ord, int doc) {
    long z = ((ord + 2) << 31) + doc;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
