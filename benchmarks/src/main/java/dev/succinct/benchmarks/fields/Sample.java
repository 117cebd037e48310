package dev.succinct.benchmarks.fields;

import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.workload.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * Values of one field, drawn with a fixed seed from stock's index.
 *
 * @param distinct how many distinct values a keyword field has
 */
record Sample(Column column, long distinct, List<String> values) {
  /** Draws from a keyword field's distinct values, or from the terms of a text field. */
  static Sample ofTerms(LeafReader reader, Column column, int count) throws IOException {
    Terms terms = Terms.getTerms(reader, column.name());
    List<String> values = new ArrayList<>();
    if (terms.size() > 0) {
      TermsEnum at = terms.iterator();
      long next = 0;
      for (long ord : new SplittableRandom(1).longs(count, 0, terms.size()).sorted().toArray()) {
        for (; next <= ord; next++) {
          at.next();
        }
        values.add(at.term().utf8ToString());
      }
    }
    Collections.shuffle(values, new Random(1));
    return new Sample(column, terms.size(), values);
  }

  /** Takes a number field's values at {@code count} equal steps of their order, ascending. */
  static Sample ofNumbers(LeafReader reader, Column column, int count) throws IOException {
    NumericDocValues numbers = DocValues.getNumeric(reader, column.name());
    LongStream.Builder all = LongStream.builder();
    while (numbers.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      all.add(numbers.longValue());
    }
    long[] sorted = all.build().sorted().toArray();
    List<String> values =
        LongStream.range(0, sorted.length == 0 ? 0 : count)
            .mapToObj(i -> Long.toString(sorted[(int) (i * sorted.length / count)]))
            .toList();
    return new Sample(column, 0, values);
  }

  String field() {
    return column.name();
  }

  String value(int i) {
    return values.get(i % values.size());
  }

  /**
   * As many values that the field lacks. Each is the first half of one value and the second half of
   * the next, which for UUIDs is a random one. If the field has that, it gets more digits.
   */
  Sample absent(LeafReader reader) throws IOException {
    TermsEnum terms = Terms.getTerms(reader, field()).iterator();
    List<String> absent = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      String next = value(i + 1);
      String spliced = firstHalf(value(i)) + next.substring(firstHalf(next).length());
      while (terms.seekExact(new BytesRef(spliced))) {
        spliced += "0";
      }
      absent.add(spliced);
    }
    return new Sample(column, distinct, absent);
  }

  static String firstHalf(String text) {
    return Words.head(text, (text.codePointCount(0, text.length()) + 1) / 2);
  }
}
