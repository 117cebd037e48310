package dev.succinct.update;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import dev.succinct.search.SuccinctSearcher;
import dev.succinct.update.overlay.SegmentOverlay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/** Compares all that a reader shows of a field with a map from id to values. */
public final class ReaderOracle {
  private final IndexReader reader;
  private final String field;
  private final Map<String, Set<String>> model;
  private final Random random;

  private ReaderOracle(
      IndexReader reader, String field, Map<String, Set<String>> model, Random random) {
    this.reader = reader;
    this.field = field;
    this.model = model;
    this.random = random;
  }

  public static void check(
      IndexReader reader, String field, Map<String, Set<String>> model, Random random)
      throws IOException {
    assertEquals(model.size(), reader.numDocs());
    assertEquals(new TreeMap<>(model), Fixtures.postings(reader, field));
    ReaderOracle oracle = new ReaderOracle(reader, field, model, random);
    for (LeafReaderContext leaf : reader.leaves()) {
      oracle.checkLeaf(leaf.reader());
    }
    oracle.checkQueries();
  }

  /** Terms are like "t17", so that any two tests meet each other's values. */
  public static String randomValue(Random random) {
    return "t" + random.nextInt(random.nextBoolean() ? 4 : 120);
  }

  private void checkLeaf(LeafReader leaf) throws IOException {
    SortedSetDocValues values = DocValues.getSortedSet(leaf, field);
    TreeMap<String, List<Integer>> lists = new TreeMap<>();
    for (int doc = 0; doc < leaf.maxDoc(); doc++) {
      for (BytesRef term : SegmentOverlay.read(values, doc)) {
        lists.computeIfAbsent(term.utf8ToString(), t -> new ArrayList<>()).add(doc);
      }
    }
    Terms terms = Terms.getTerms(leaf, field);
    assertEquals(lists.size(), values.getValueCount());
    assertEquals(lists.values().stream().mapToLong(List::size).sum(), terms.getSumDocFreq());
    assertEquals(
        lists.values().stream().flatMap(List::stream).distinct().count(), terms.getDocCount());

    checkDictionary(terms, List.copyOf(lists.keySet()), lists);
    TermsEnum seeker = terms.iterator();
    for (int i = 0; i < 20; i++) {
      String text = randomValue(random);
      BytesRef term = new BytesRef(text);
      int before = lists.headMap(text).size();
      assertEquals(lists.containsKey(text) ? before : ~before, values.lookupTerm(term));
      String at = lists.ceilingKey(text);
      if (random.nextBoolean()) {
        assertEquals(at == null, seeker.seekCeil(term) == TermsEnum.SeekStatus.END);
      } else {
        at = text.equals(at) ? at : null;
        assertEquals(at != null, seeker.seekExact(term));
      }
      if (at != null && random.nextBoolean()) {
        TermState state = seeker.termState();
        seeker.seekCeil(new BytesRef());
        seeker.seekExact(new BytesRef(at), state);
      }
      for (int step = 0; step < 2 && at != null; step++) {
        assertEquals(at, seeker.term().utf8ToString());
        checkList(seeker, lists.get(at));
        at = lists.higherKey(at);
        assertEquals(at == null, seeker.next() == null);
      }
      checkSet(DocSets.of(leaf, new Term(field, term)), lists.getOrDefault(text, List.of()));
    }
  }

  /** The bounds of the terms, their intersection with an automaton, and any ordinals. */
  private void checkDictionary(Terms terms, List<String> all, Map<String, List<Integer>> lists)
      throws IOException {
    if (all.isEmpty()) {
      return;
    }
    assertEquals(all.get(0), terms.getMin().utf8ToString());
    assertEquals(all.get(all.size() - 1), terms.getMax().utf8ToString());
    String pattern = "t.*" + random.nextInt(10);
    String after = random.nextBoolean() ? null : "t" + pattern.charAt(3);
    TermsEnum accepted =
        terms.intersect(
            new CompiledAutomaton(Operations.determinize(new RegExp(pattern).toAutomaton(), 1000)),
            after == null ? null : new BytesRef(after));
    for (String term : all) {
      if (term.matches(pattern) && (after == null || term.compareTo(after) > 0)) {
        assertEquals(new BytesRef(term), accepted.next());
        assertEquals(lists.get(term).size(), accepted.docFreq());
      }
    }
    assertNull(accepted.next());

    TermsEnum seeker = terms.iterator();
    seeker.next();
    try {
      assertEquals(0, seeker.ord());
    } catch (UnsupportedOperationException noOrdinals) {
      return;
    }
    for (int i = 0; i < 10; i++) {
      int ord = random.nextInt(all.size());
      switch (random.nextInt(3)) {
        case 0 -> seeker.seekExact(ord);
        case 1 -> assertTrue(seeker.seekExact(new BytesRef(all.get(ord))));
        default -> {
          TermsEnum other = terms.iterator();
          other.seekExact(ord);
          seeker.seekExact(new BytesRef(all.get(ord)), other.termState());
        }
      }
      for (int end = Math.min(all.size(), ord + 3); ord < end; ord++, seeker.next()) {
        assertEquals(all.get(ord), seeker.term().utf8ToString());
        assertEquals(ord, seeker.ord());
        checkList(seeker, lists.get(all.get(ord)));
      }
    }
  }

  private void checkList(TermsEnum term, List<Integer> docs) throws IOException {
    assertEquals(docs.size(), term.docFreq());
    TreeSet<Integer> expected = new TreeSet<>(docs);
    expected.add(NO_MORE_DOCS);
    PostingsEnum postings = term.postings(null, PostingsEnum.NONE);
    for (int doc = -1; doc != NO_MORE_DOCS; ) {
      int target = doc + 1 + (random.nextBoolean() ? 0 : random.nextInt(1 << random.nextInt(8)));
      doc = target == doc + 1 ? postings.nextDoc() : postings.advance(target);
      assertEquals((int) expected.ceiling(target), doc);
    }
  }

  private void checkSet(Fid set, List<Integer> docs) {
    assertEquals(docs.size(), set.size());
    long[] words = new long[set.universe() / 64 + 1];
    set.addTo(words);
    assertEquals(docs, java.util.BitSet.valueOf(words).stream().boxed().toList());
    int from = random.nextInt(set.universe());
    List<Integer> tail = new ArrayList<>();
    set.iterator(from).forEachRemaining((int key) -> tail.add(key));
    assertEquals(docs.subList(set.rank(from), docs.size()), tail);
    assertEquals(docs.contains(from), set.contains(from));
    for (int i = 0; i < docs.size(); i += 1 + random.nextInt(9)) {
      assertEquals((int) docs.get(i), set.select(i));
      assertEquals(i, set.rank(docs.get(i)));
    }
  }

  private void checkQueries() throws IOException {
    String a = randomValue(random);
    String b = randomValue(random);
    Query termA = new TermQuery(new Term(field, a));
    Query termB = new TermQuery(new Term(field, b));
    checkQuery(termA, values -> values.contains(a));
    checkQuery(new FieldExistsQuery(field), values -> !values.isEmpty());
    checkQuery(
        KeywordField.newSetQuery(field, List.of(new BytesRef(a), new BytesRef(b))),
        values -> values.contains(a) || values.contains(b));
    checkQuery(
        new PrefixQuery(new Term(field, a)),
        values -> values.stream().anyMatch(v -> v.startsWith(a)));
    Predicate<Set<String>> inRange =
        values -> values.stream().anyMatch(v -> v.compareTo(a) >= 0 && v.compareTo(b) < 0);
    checkQuery(TermRangeQuery.newStringRange(field, a, b, true, false), inRange);
    checkQuery(
        SortedSetDocValuesField.newSlowRangeQuery(
            field, new BytesRef(a), new BytesRef(b), true, false),
        inRange);
    checkQuery(
        both(termA, termB, BooleanClause.Occur.FILTER),
        values -> values.contains(a) && values.contains(b));
    checkQuery(
        both(termA, termB, BooleanClause.Occur.MUST_NOT),
        values -> values.contains(a) && !values.contains(b));

    List<String> least =
        model.values().stream()
            .map(values -> values.isEmpty() ? "" : Collections.min(values))
            .sorted(Comparator.reverseOrder())
            .limit(10)
            .toList();
    Sort sort = new Sort(new SortedSetSortField(field, true));
    List<String> sorted = new ArrayList<>();
    for (ScoreDoc hit :
        new IndexSearcher(reader).search(new MatchAllDocsQuery(), 10, sort).scoreDocs) {
      sorted.add(((FieldDoc) hit).fields[0] instanceof BytesRef key ? key.utf8ToString() : "");
    }
    assertEquals(least, sorted);
  }

  private static Query both(Query first, Query second, BooleanClause.Occur occur) {
    return new BooleanQuery.Builder()
        .add(first, BooleanClause.Occur.MUST)
        .add(second, occur)
        .build();
  }

  private void checkQuery(Query query, Predicate<Set<String>> matches) throws IOException {
    long expected = model.values().stream().filter(matches).count();
    IndexSearcher stock = new IndexSearcher(reader);
    SuccinctSearcher succinct = new SuccinctSearcher(reader);
    assertEquals(query.toString(), expected, stock.count(query));
    assertEquals(query.toString(), expected, succinct.count(query));
    ScoreDoc[] hits = stock.search(query, reader.maxDoc() + 1, Sort.INDEXORDER).scoreDocs;
    assertEquals(query.toString(), expected, hits.length);
    assertEquals(Math.min(expected, 3), stock.search(query, 3).scoreDocs.length);
    // The type of the index sort may not be that of its values.
    Sort order =
        reader.leaves().isEmpty()
                || random.nextBoolean()
                || !(FilterLeafReader.unwrap(reader.leaves().get(0).reader())
                    instanceof SegmentReader first)
            ? Sort.INDEXORDER
            : Objects.requireNonNullElse(
                first.getSegmentInfo().info.getIndexSort(), Sort.INDEXORDER);
    int start = random.nextInt(hits.length + 1);
    // Lucene stops early even among children, which are in their parents' order. Its hits then
    // depend on how many it is asked for.
    hits = stock.search(query, start + 5, order).scoreDocs;
    assertEquals(
        query + " by " + order,
        Arrays.stream(hits).skip(start).limit(5).map(hit -> hit.doc).toList(),
        Arrays.stream(succinct.page(query, order, start, 5).scoreDocs)
            .map(hit -> hit.doc)
            .toList());
  }
}
