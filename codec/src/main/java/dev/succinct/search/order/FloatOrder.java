package dev.succinct.search.order;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;

/**
 * Checks an index sort that has floats or doubles, once for each segment core. To a flush and to a
 * search all NaNs are one number, but a merge orders them by their bits. So a NaN with the sign
 * bit, which is what {@code 0.0 / 0.0} gives on x86, can leave a merged segment out of order, even
 * after its doc is gone.
 */
final class FloatOrder {
  private static final Map<CacheKey, Map<List<SortField>, Integer>> CHECKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private FloatOrder() {}

  /** How many of the leading {@code fields} of its index sort the docs of a reader do follow. */
  static int followedFields(LeafReader reader, SortField[] fields) throws IOException {
    int firstFloat = 0;
    while (firstFloat < fields.length && !isFloat(fields[firstFloat])) {
      firstFloat++;
    }
    if (firstFloat == fields.length || !(unwrap(reader) instanceof SegmentReader segment)) {
      return firstFloat;
    }
    Map<List<SortField>, Integer> checked =
        CHECKED.computeIfAbsent(
            segment.getCoreCacheHelper().getKey(), key -> new ConcurrentHashMap<>());
    Integer followed = checked.get(List.of(fields));
    if (followed == null) {
      followed = scan(segment, fields);
      checked.put(List.of(fields), followed);
    }
    return followed;
  }

  private static boolean isFloat(SortField field) {
    SortField.Type type = Sorts.valueType(field);
    return type == SortField.Type.FLOAT || type == SortField.Type.DOUBLE;
  }

  private static LeafReader unwrap(LeafReader reader) {
    LeafReader inner = FilterLeafReader.unwrap(reader);
    return inner instanceof CodecReader codec ? FilterCodecReader.unwrap(codec) : inner;
  }

  /** Compares each doc to the one before it. A later field is read only where the others tie. */
  private static int scan(SegmentReader segment, SortField[] fields) throws IOException {
    FieldComparator<?>[] comparators = new FieldComparator<?>[fields.length];
    LeafFieldComparator[] readers = new LeafFieldComparator[fields.length];
    int followed = 0;
    for (; followed < fields.length && Sorts.fits(segment, fields[followed]); followed++) {
      comparators[followed] = fields[followed].getComparator(2, Pruning.NONE);
      readers[followed] = comparators[followed].getLeafComparator(segment.getContext());
    }
    int[] lastRead = new int[fields.length];
    Arrays.fill(lastRead, -1);
    for (int doc = 1; doc < segment.maxDoc() && followed > 0; doc++) {
      int slot = doc & 1;
      for (int i = 0, order = 0; i < followed && order == 0; i++) {
        if (lastRead[i] < doc - 1) {
          readers[i].copy(1 - slot, doc - 1);
        }
        readers[i].copy(slot, doc);
        lastRead[i] = doc;
        order = comparators[i].compare(1 - slot, slot);
        if (fields[i].getReverse() ? order < 0 : order > 0) {
          followed = i;
        }
      }
    }
    return followed;
  }
}
