package dev.succinct.benchmarks.workload;

import static dev.succinct.benchmarks.workload.Words.Band.FREQUENT;
import static dev.succinct.benchmarks.workload.Words.Band.MEDIUM;
import static dev.succinct.benchmarks.workload.Words.Band.RARE;

import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.workload.Words.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;

/**
 * The 20 query tasks on text.
 *
 * @param top the number of hits that a ranked query asks for
 * @param positions whether the index has them; without, the two phrase tasks are left out
 */
public record TextTasks(Words words, int top, boolean positions) implements Workload {
  private static final int PREFIX_LENGTH = 3;

  @Override
  public List<Task> tasks() {
    List<Task> tasks = new ArrayList<>();
    Stream.of(Band.values()).forEach(band -> tasks.add(term(band)));
    tasks.add(ranked(Pair.AND, FREQUENT, FREQUENT));
    tasks.add(ranked(Pair.AND, FREQUENT, MEDIUM));
    tasks.add(ranked(Pair.AND, FREQUENT, RARE));
    tasks.add(ranked(Pair.AND, MEDIUM, MEDIUM));
    tasks.add(ranked(Pair.OR, FREQUENT, FREQUENT));
    tasks.add(ranked(Pair.OR, FREQUENT, MEDIUM));
    tasks.add(ranked(Pair.OR, MEDIUM, RARE));
    if (positions) {
      tasks.add(phrase(FREQUENT));
      tasks.add(phrase(MEDIUM));
    }
    tasks.add(ranked("prefix.medium", "a prefix of three letters", this::prefix));
    tasks.add(Pair.AND.count(words, FREQUENT, FREQUENT));
    tasks.add(Pair.AND.count(words, FREQUENT, MEDIUM));
    tasks.add(Pair.OR.count(words, FREQUENT, FREQUENT));
    tasks.add(Pair.OR.count(words, MEDIUM, MEDIUM));
    tasks.add(ranked("filtered.medium.medium", "medium OR medium, filtered", this::filtered));
    tasks.add(scan(FREQUENT));
    tasks.add(scan(MEDIUM));
    return tasks;
  }

  private Task ranked(String key, String what, IntFunction<Query> query) {
    return new Task(key, "top " + top + " of " + what, i -> Search.top(query.apply(i), top));
  }

  private Task ranked(Pair pair, Band first, Band second) {
    return ranked(
        pair.key(first, second),
        pair.label(first, second),
        i -> pair.query(words, first, second, i));
  }

  private Task term(Band band) {
    return ranked("term." + band, "a " + band + " term", i -> words.query(band, 2 * i));
  }

  private Task phrase(Band band) {
    return ranked(
        "phrase." + band,
        "a phrase of " + band + " terms",
        i -> new PhraseQuery(Indexes.FIELD, words.phrase(band, i).toArray(String[]::new)));
  }

  private Task scan(Band band) {
    return new Task(
        "scan." + band,
        "every hit of a " + band + " term",
        i -> Search.scan(words.query(band, 2 * i)));
  }

  private Query prefix(int i) {
    return new PrefixQuery(
        new Term(Indexes.FIELD, Words.head(words.term(MEDIUM, 2 * i), PREFIX_LENGTH)));
  }

  private Query filtered(int i) {
    return new BooleanQuery.Builder()
        .add(Pair.OR.query(words, MEDIUM, MEDIUM, i), Occur.MUST)
        .add(words.query(FREQUENT, i), Occur.FILTER)
        .build();
  }
}
