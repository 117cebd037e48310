package dev.succinct.search.order;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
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
 * Checks, once for each segment core, an index sort whose merges may not follow it. A flush and a
 * search compare the numbers that the sort's type says, but a merge compares the stored bits. Those
 * differ for a long that {@code INT} cuts, and for a NaN with the sign bit, which is what {@code
 * 0.0 / 0.0} gives on x86. One such doc can leave others out of order, even after it is gone.
 */
final class SortCheck {
  private static final Map<CacheKey, Map<List<SortField>, Integer>> CHECKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private SortCheck() {}

  /** How many of the leading {@code fields} of its index sort the docs of a reader do follow. */
  static int followedFields(LeafReader reader, SortField[] fields) throws IOException {
    int safe = 0;
    while (safe < fields.length && mergesInOrder(reader, fields[safe])) {
      safe++;
    }
    if (safe == fields.length || !(unwrap(reader) instanceof SegmentReader segment)) {
      return safe;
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

  private static boolean mergesInOrder(LeafReader reader, SortField field) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field.getField());
    return switch (Sorts.valueType(field)) {
      case FLOAT, DOUBLE -> false;
      case INT -> info != null && info.getPointNumBytes() == Integer.BYTES;
      default -> true;
    };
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
