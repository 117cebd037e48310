package dev.succinct.codec.internal;

import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.jspecify.annotations.Nullable;

/**
 * A column of doc values that only rise, or only fall, with the doc ID, as those of an index-sort
 * field do. A range of values is then a span of docs, found by rank and select.
 *
 * <p>The writer has checked the order, so it does not rest on what a sort claims. Values are the
 * longs as they are stored, or the ordinals of strings, and a doc has at most one. Docs without a
 * value may lie anywhere, and deleted docs count like any other. An instance belongs to one thread.
 * An I/O error or damage is an {@link java.io.UncheckedIOException}.
 */
public final class SortedValues {
  private final int size;
  private final boolean descending;
  private final LongToIntFunction ranks;
  private final IntUnaryOperator docs;
  private final IntToLongFunction values;

  /** Each argument answers the method of its name: rank, doc and value. */
  public SortedValues(
      int size,
      boolean descending,
      LongToIntFunction ranks,
      IntUnaryOperator docs,
      IntToLongFunction values) {
    this.size = size;
    this.descending = descending;
    this.ranks = ranks;
    this.docs = docs;
    this.values = values;
  }

  /**
   * The order of an iterator of doc values, or null if it is not ours or its values are in none.
   * The iterator does not move. A reader that wraps it may hide docs, so only Lucene's singleton
   * views are looked through.
   */
  public static @Nullable SortedValues find(@Nullable Object iterator) {
    Object single = iterator;
    if (iterator instanceof SortedNumericDocValues numbers) {
      single = DocValues.unwrapSingleton(numbers);
    } else if (iterator instanceof SortedSetDocValues strings) {
      single = DocValues.unwrapSingleton(strings);
    }
    // As with FidSource, the codec may live in another class loader, so only JDK types cross.
    if (single instanceof Supplier<?> supplier
        && single.getClass().getName().startsWith("dev.succinct.")
        && supplier.get() instanceof Map<?, ?> parts
        && parts.get("size") instanceof Integer size
        && parts.get("descending") instanceof Boolean descending
        && parts.get("rank") instanceof LongToIntFunction ranks
        && parts.get("doc") instanceof IntUnaryOperator docs
        && parts.get("value") instanceof IntToLongFunction values) {
      return new SortedValues(size, descending, ranks, docs, values);
    }
    return null;
  }

  /** What an iterator supplies, so that {@link #find} finds this from any class loader. */
  public Map<String, Object> parts() {
    return Map.of(
        "size", size, "descending", descending, "rank", ranks, "doc", docs, "value", values);
  }

  /** How many docs have a value: at least one. */
  public int size() {
    return size;
  }

  /** Whether values fall. If all are equal, they do not. */
  public boolean descending() {
    return descending;
  }

  /** How many docs have a value that comes before {@code value}: less, or greater if they fall. */
  public int rank(long value) {
    return ranks.applyAsInt(value);
  }

  /** How many docs have {@code value} or one that comes before it. */
  public int rankAfter(long value) {
    if (value == (descending ? Long.MIN_VALUE : Long.MAX_VALUE)) {
      return size;
    }
    return rank(descending ? value - 1 : value + 1);
  }

  /** The doc of that rank among those with a value; for {@link #size}, the last such doc plus 1. */
  public int doc(int rank) {
    return rank == size ? docs.applyAsInt(rank - 1) + 1 : docs.applyAsInt(rank);
  }

  /** The value of that rank, for {@code 0 <= rank < size}. */
  public long value(int rank) {
    return values.applyAsLong(rank);
  }

  /** Whether every doc from {@code doc(0)} up to {@code doc(size)} has a value. */
  public boolean isContiguous() {
    return doc(size) - doc(0) == size;
  }
}
