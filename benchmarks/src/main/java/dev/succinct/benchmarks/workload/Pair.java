package dev.succinct.benchmarks.workload;

import dev.succinct.benchmarks.workload.Words.Band;
import java.util.Locale;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;

/** The ways to join two terms. */
enum Pair {
  AND(Occur.MUST, Occur.MUST),
  OR(Occur.SHOULD, Occur.SHOULD),
  NOT(Occur.MUST, Occur.MUST_NOT);

  private final Occur left;
  private final Occur right;

  Pair(Occur left, Occur right) {
    this.left = left;
    this.right = right;
  }

  String key(Band first, Band second) {
    return name().toLowerCase(Locale.ROOT) + "." + first + "." + second;
  }

  String label(Band first, Band second) {
    return first + " " + name() + " " + second;
  }

  Query query(Words words, Band first, Band second, int i) {
    // The stride mixes the top of a band with its bottom, and an odd index is never the first's.
    return new BooleanQuery.Builder()
        .add(words.query(first, 2 * i), left)
        .add(words.query(second, 10 * i + 7), right)
        .build();
  }

  Task count(Words words, Band first, Band second) {
    return new Task(
        "count-" + key(first, second),
        "count of " + label(first, second),
        i -> Search.count(query(words, first, second, i)));
  }
}
