package dev.succinct.codec.internal;

import dev.succinct.fid.Fid;
import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A postings enum or a {@code Bits} that can hand out its set without being read through.
 *
 * <p>Lucene keeps the first copy of a codec that it sees, while Solr replaces class loaders. The
 * caller may therefore hold another copy of this interface than the source does, and then {@code
 * instanceof} fails. So a source also offers its set in JDK types alone, through {@link #get}.
 */
public interface FidSource extends Supplier<Map<String, Object>> {
  /** The set. It stays valid when the source moves on or is reused. */
  Fid fid();

  @Override
  default Map<String, Object> get() {
    Fid fid = fid();
    IntUnaryOperator rank = fid::rank;
    IntUnaryOperator select = fid::select;
    Consumer<long[]> addTo = fid::addTo;
    Map<String, Object> parts = new HashMap<>();
    parts.put("universe", fid.universe());
    parts.put("size", fid.size());
    parts.put("rank", rank);
    parts.put("select", select);
    parts.put("addTo", addTo);
    if (fid instanceof DocWords words) {
      IntToLongFunction word = words::word;
      ObjIntConsumer<LongBuffer> copy =
          (into, first) -> words.copyWords(first, into.array(), into.limit());
      parts.put("word", word);
      parts.put("copyWords", copy);
    }
    return parts;
  }

  /** The set of {@code candidate}, if it is a source from any class loader, or else null. */
  static @Nullable Fid find(@Nullable Object candidate) {
    if (candidate instanceof FidSource source) {
      return source.fid();
    }
    if (candidate instanceof Supplier<?> supplier
        && candidate.getClass().getName().startsWith("dev.succinct.")
        && supplier.get() instanceof Map<?, ?> parts
        && parts.get("universe") instanceof Integer universe
        && parts.get("size") instanceof Integer size
        && parts.get("rank") instanceof IntUnaryOperator rank
        && parts.get("select") instanceof IntUnaryOperator select
        && parts.get("addTo") instanceof Consumer<?> consumer) {
      @SuppressWarnings("unchecked") // get() put it there
      Consumer<long[]> addTo = (Consumer<long[]>) consumer;
      Fid set = new ForeignFid(universe, size, rank, select, addTo);
      if (parts.get("word") instanceof IntToLongFunction word
          && parts.get("copyWords") instanceof ObjIntConsumer<?> copier) {
        @SuppressWarnings("unchecked") // likewise
        ObjIntConsumer<LongBuffer> copy = (ObjIntConsumer<LongBuffer>) copier;
        return new ForeignWords(set, word, copy);
      }
      return set;
    }
    return null;
  }
}
