package dev.succinct.benchmarks.fields;

import static java.util.Objects.requireNonNull;

import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import dev.succinct.benchmarks.table.Schema;
import dev.succinct.benchmarks.workload.Search;
import dev.succinct.benchmarks.workload.Task;
import dev.succinct.benchmarks.workload.Words;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/**
 * The tasks on a table. A fixed rule gives each its field, and a task is left out if the table has
 * no field for it.
 *
 * @param samples the values that each role's field is asked for
 */
record FieldTasks(Map<Role, Sample> samples) implements Workload {
  /** The ids in one search. */
  private static final int IDS = 1000;

  /** A range spans one of so many steps through a field's values. */
  private static final int STEPS = Task.SEARCHES + 1;

  /** Lucene's own default, after which it may skip hits that cannot reach the top. */
  private static final int COUNTED_HITS = 1000;

  private static final int LONGEST_PATTERN = 64;

  /** What a field is used for. */
  enum Role {
    /** The first id field. */
    ID,
    ABSENT_ID,
    /** The most frequent words of the text field that has most terms. */
    FREQUENT_WORDS,
    /** Its most frequent words of those in at most 1 doc in 100. */
    MEDIUM_WORDS,
    /** The single keyword with the fewest distinct values, of those that have ten or more. */
    FEW,
    /** The single keyword with the most. */
    MANY,
    /** The field of several keywords with the most. */
    MULTIPLE,
    /** The first number that is not the index sort. */
    NUMBER,
    /** The index sort, if it is a number. */
    INDEX_SORT
  }

  /** Draws the samples from stock's whole index. */
  static FieldTasks of(Schema schema, OpenIndex stock) throws IOException {
    LeafReader reader = stock.segment();
    Map<Role, Sample> samples = new EnumMap<>(Role.class);
    for (Column column : schema.columns()) {
      if (column.type().isNumber()) {
        Role role = column.equals(schema.sort()) ? Role.INDEX_SORT : Role.NUMBER;
        offer(samples, role, Sample.ofNumbers(reader, column, STEPS), 0);
      } else if (column.type() == ColumnType.ID) {
        offer(samples, Role.ID, Sample.ofTerms(reader, column, IDS * Task.SEARCHES), 0);
      } else if (column.type() == ColumnType.TEXT) {
        offer(samples, Role.FREQUENT_WORDS, words(stock, column, reader.maxDoc()), 1);
        offer(samples, Role.MEDIUM_WORDS, words(stock, column, reader.maxDoc() / 100), 1);
      } else if (column.type().isKeyword()) {
        Sample sample = Sample.ofTerms(reader, column, Task.SEARCHES);
        boolean single = column.type() == ColumnType.KEYWORD;
        offer(samples, single ? Role.MANY : Role.MULTIPLE, sample, 1);
        if (single && sample.distinct() >= 10) {
          offer(samples, Role.FEW, sample, -1);
        }
      }
    }
    samples.remove(Role.FEW, samples.get(Role.MANY));
    Sample ids = samples.get(Role.ID);
    if (ids != null) {
      samples.put(Role.ABSENT_ID, ids.absent(reader));
    }
    return new FieldTasks(samples);
  }

  private static Sample words(OpenIndex stock, Column column, int maxDocFreq) throws IOException {
    long terms = Terms.getTerms(stock.segment(), column.name()).size();
    return new Sample(column, terms, stock.topTerms(column.name(), Task.SEARCHES, maxDocFreq));
  }

  /** A role keeps its first sample, or by the sign, that of more or of fewer distinct values. */
  private static void offer(Map<Role, Sample> samples, Role role, Sample sample, int sign) {
    if (!sample.values().isEmpty()) {
      samples.merge(role, sample, (a, b) -> sign * (b.distinct() - a.distinct()) > 0 ? b : a);
    }
  }

  /** The same with its look-ups alone. */
  FieldTasks idsOnly() {
    Map<Role, Sample> ids = new EnumMap<>(samples);
    ids.keySet().retainAll(List.of(Role.ID, Role.ABSENT_ID));
    return new FieldTasks(ids);
  }

  @Override
  public List<Task> tasks() {
    Builder tasks = new Builder();
    tasks.add("id.hit", "1,000 look-ups of an id that exists", Role.ID, FieldTasks::lookUp);
    tasks.add(
        "id.miss", "1,000 look-ups of an id that does not", Role.ABSENT_ID, FieldTasks::lookUp);
    tasks.patterns("words", Role.MEDIUM_WORDS);
    tasks.add("fuzzy.words", "fuzzy query on %s", Role.MEDIUM_WORDS, FieldTasks::fuzzy);
    tasks.patterns("keyword", Role.MANY);
    tasks.sorts("number", Role.NUMBER);
    tasks.sorts("string", Role.MANY);
    tasks.add("facet.few", "facet on %s, one of few values", Role.FEW, this::facet);
    tasks.add("facet.many", "facet on %s, one of many values", Role.MANY, this::facet);
    tasks.add("facet.multiple", "facet on %s, several values", Role.MULTIPLE, this::facet);
    tasks.add("range.number", "range of the number %s", Role.NUMBER, FieldTasks::countRange);
    tasks.add("range.sort", "range of the index sort %s", Role.INDEX_SORT, FieldTasks::countRange);
    tasks.add("range.string", "range of the string %s", Role.MANY, FieldTasks::stringRange);
    if (samples.containsKey(Role.MEDIUM_WORDS)) {
      tasks.add("range.filter", "range of %s as a word's filter", Role.NUMBER, this::filter);
    }
    return tasks.all;
  }

  private final class Builder {
    final List<Task> all = new ArrayList<>();

    void add(String key, String label, Role role, BiFunction<Sample, Integer, Search> search) {
      Sample sample = samples.get(role);
      if (sample != null) {
        all.add(new Task(key, label.replace("%s", sample.field()), i -> search.apply(sample, i)));
      }
    }

    void patterns(String kind, Role role) {
      add("prefix." + kind, "prefix query on %s", role, FieldTasks::prefix);
      add("wildcard." + kind, "wildcard query on %s", role, FieldTasks::wildcard);
    }

    void sorts(String kind, Role role) {
      String label = "sort by the " + kind + " %s";
      add("sort." + kind, label, role, (sample, i) -> sort(sample, i, COUNTED_HITS));
      add(
          "sort-all." + kind,
          label + ", all hits counted",
          role,
          (sample, i) -> sort(sample, i, Integer.MAX_VALUE));
    }
  }

  private static Search lookUp(Sample ids, int i) {
    List<String> some = ids.values().subList(i * IDS, (i + 1) * IDS);
    return Search.lookUp(ids.field(), some.stream().map(BytesRef::new).toList());
  }

  /** The first half of a value. */
  private static Search prefix(Sample sample, int i) {
    return Search.count(new PrefixQuery(new Term(sample.field(), stem(sample, i))));
  }

  /** A value's first quarter, anything, and the last letter of its first half, then anything. */
  private static Search wildcard(Sample sample, int i) {
    String stem = stem(sample, i);
    String last = Character.toString(stem.codePointBefore(stem.length()));
    String pattern =
        escape(Words.head(stem, stem.codePointCount(0, stem.length()) / 2))
            + "*"
            + escape(last)
            + "*";
    return Search.count(new WildcardQuery(new Term(sample.field(), pattern)));
  }

  private static String stem(Sample sample, int i) {
    return Words.head(Sample.firstHalf(sample.value(i)), LONGEST_PATTERN);
  }

  private static String escape(String text) {
    return text.replaceAll("[*?\\\\]", "\\\\$0");
  }

  private static Search fuzzy(Sample words, int i) {
    return Search.top(new FuzzyQuery(new Term(words.field(), words.value(i))), 10);
  }

  private Search sort(Sample sample, int i, int counted) {
    return Search.sorted(
        hits(Role.FREQUENT_WORDS, i), requireNonNull(sample.column().sort()), counted);
  }

  private Search facet(Sample sample, int i) {
    return Search.facet(hits(Role.FREQUENT_WORDS, i), sample.field());
  }

  /** The docs of a word, or all docs if the table has no text. */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery.
  private Query hits(Role role, int i) {
    Sample words = samples.get(role);
    return words == null
        ? new MatchAllDocsQuery()
        : new TermQuery(new Term(words.field(), words.value(i)));
  }

  private static Query range(Sample numbers, int i) {
    return NumericDocValuesField.newSlowRangeQuery(
        numbers.field(), Long.parseLong(numbers.value(i)), Long.parseLong(numbers.value(i + 1)));
  }

  private static Search countRange(Sample numbers, int i) {
    return Search.count(range(numbers, i));
  }

  private static Search stringRange(Sample sample, int i) {
    List<BytesRef> ends =
        Stream.of(sample.value(i), sample.value(i + 1)).map(BytesRef::new).sorted().toList();
    return Search.count(
        SortedDocValuesField.newSlowRangeQuery(
            sample.field(), ends.get(0), ends.get(1), true, true));
  }

  private Search filter(Sample numbers, int i) {
    return Search.count(
        new BooleanQuery.Builder()
            .add(hits(Role.MEDIUM_WORDS, i), Occur.MUST)
            .add(range(numbers, i), Occur.FILTER)
            .build());
  }
}
