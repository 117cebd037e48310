package dev.succinct.benchmarks.queries;

import com.google.gson.Gson;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.Indexes;
import dev.succinct.benchmarks.corpus.OpenIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;

/**
 * The terms and phrases that queries are made of. They follow from the documents alone, by a fixed
 * rule, so every subject gets the same ones and nobody picks them.
 */
record Workload(Map<Band, List<String>> terms, Map<Band, List<List<String>>> phrases) {
  /** The number of queries in a task. */
  static final int QUERIES = 16;

  private static final int SAMPLED_DOCS = 2000;

  /** A band holds the most frequent terms among those in at most one in so many documents. */
  enum Band {
    FREQUENT(1),
    MEDIUM(100),
    RARE(2000);

    private final int oneIn;

    Band(int oneIn) {
      this.oneIn = oneIn;
    }

    int maxDocFreq(int docs) {
      return Math.max(2, docs / oneIn);
    }
  }

  /** Picks the workload. Where a small text leaves a band empty, it repeats the band above. */
  static Workload of(Dataset dataset) throws IOException {
    Workload workload = new Workload(new EnumMap<>(Band.class), new EnumMap<>(Band.class));
    try (OpenIndex index = OpenIndex.of(dataset.index(Format.STOCK, IndexOptions.DOCS))) {
      int docs = index.reader().maxDoc();
      List<List<String>> pairs = commonPairs(dataset, Math.max(1, docs / SAMPLED_DOCS));
      List<String> terms = index.topTerms(1, docs);
      List<List<String>> phrases = List.of(Collections.nCopies(2, terms.get(0)));
      for (Band band : Band.values()) {
        terms = orElse(index.topTerms(2 * QUERIES, band.maxDocFreq(docs)), terms);
        phrases = orElse(phrases(index, pairs, band.maxDocFreq(docs)), phrases);
        workload.terms.put(band, terms);
        workload.phrases.put(band, phrases);
      }
    }
    return workload;
  }

  static Workload read(Path file) throws IOException {
    return new Gson().fromJson(Files.readString(file), Workload.class);
  }

  void write(Path file) throws IOException {
    Files.writeString(file, new Gson().toJson(this));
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
    for (int i = 0; i < pairs.size() && phrases.size() < QUERIES; i++) {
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
