package dev.succinct.benchmarks.workload;

import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/**
 * The terms and phrases that queries are made of. They follow from the documents alone, by a fixed
 * rule, so every subject gets the same ones and nobody picks them.
 */
public record Words(Map<Band, List<String>> terms, Map<Band, List<List<String>>> phrases) {
  private static final int SAMPLED_DOCS = 2000;

  /** A band holds the most frequent terms among those in at most one in so many documents. */
  public enum Band {
    FREQUENT(1),
    MEDIUM(100),
    RARE(2000);

    private final int oneIn;

    Band(int oneIn) {
      this.oneIn = oneIn;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The most documents that a term of this band is in. */
    public int maxDocFreq(int docs) {
      return Math.max(2, docs / oneIn);
    }
  }

  /**
   * Picks the words. Where a small text leaves a band empty, it repeats the band above.
   *
   * @param frequentBelow if positive, frequent terms are in fewer than one in so many documents
   */
  public static Words of(Dataset dataset, int frequentBelow) throws IOException {
    Words words = new Words(new EnumMap<>(Band.class), new EnumMap<>(Band.class));
    try (OpenIndex index = OpenIndex.of(dataset.index(Format.STOCK, IndexKind.DOCS))) {
      int docs = index.reader().maxDoc();
      List<List<String>> pairs = commonPairs(dataset, Math.max(1, docs / SAMPLED_DOCS));
      List<String> terms = index.topTerms(1, docs);
      List<List<String>> phrases = List.of(Collections.nCopies(2, terms.get(0)));
      for (Band band : Band.values()) {
        int most = band.maxDocFreq(docs);
        if (frequentBelow > 0) {
          most = Math.min(most, (docs - 1) / frequentBelow);
        }
        terms = orElse(index.topTerms(2 * Task.SEARCHES, most), terms);
        phrases = orElse(phrases(index, pairs, most), phrases);
        words.terms.put(band, terms);
        words.phrases.put(band, phrases);
      }
    }
    return words;
  }

  /** Up to so many code points from the start of a text. */
  public static String head(String text, int codePoints) {
    int[] head = text.codePoints().limit(codePoints).toArray();
    return new String(head, 0, head.length);
  }

  Query query(Band band, int i) {
    return new TermQuery(new Term(Indexes.FIELD, term(band, i)));
  }

  String term(Band band, int i) {
    List<String> all = Objects.requireNonNull(terms.get(band));
    return all.get(i % all.size());
  }

  List<String> phrase(Band band, int i) {
    List<List<String>> all = Objects.requireNonNull(phrases.get(band));
    return all.get(i % all.size());
  }

  private static <T> List<T> orElse(List<T> list, List<T> fallback) {
    return list.isEmpty() ? fallback : list;
  }

  /** The first pairs whose rarer word is in at most {@code maxDocFreq} documents. */
  private static List<List<String>> phrases(
      OpenIndex index, List<List<String>> pairs, int maxDocFreq) throws IOException {
    List<List<String>> phrases = new ArrayList<>();
    for (int i = 0; i < pairs.size() && phrases.size() < Task.SEARCHES; i++) {
      for (String word : pairs.get(i)) {
        if (index.reader().docFreq(new Term(Indexes.FIELD, word)) <= maxDocFreq) {
          phrases.add(pairs.get(i));
          break;
        }
      }
    }
    return phrases;
  }

  /** The pairs of distinct adjacent words in every {@code step}th document, commonest first. */
  private static List<List<String>> commonPairs(Dataset dataset, int step) throws IOException {
    Map<List<String>, Integer> counts = new LinkedHashMap<>();
    AtomicInteger doc = new AtomicInteger();
    try (Analyzer analyzer = new StandardAnalyzer()) {
      dataset
          .documents()
          .forEach(
              text -> {
                if (doc.getAndIncrement() % step == 0) {
                  countPairs(analyzer, text, counts);
                }
              });
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Collections.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static void countPairs(Analyzer analyzer, String text, Map<List<String>, Integer> counts)
      throws IOException {
    try (TokenStream tokens = analyzer.tokenStream(Indexes.FIELD, text)) {
      CharTermAttribute token = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      String previous = null;
      while (tokens.incrementToken()) {
        String word = token.toString();
        if (previous != null && !previous.equals(word)) {
          counts.merge(List.of(previous, word), 1, Integer::sum);
        }
        previous = word;
      }
      tokens.end();
    }
  }
}
