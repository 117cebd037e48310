package dev.succinct.update.fold;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.compat.IndexInternals;
import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Tells a merge policy, which has no readers, how many docs of a segment have updates. */
public final class PendingChanges {
  /** No update is stored in fewer bytes, which bounds a count by the growth of the files. */
  private static final int LEAST_UPDATE_BYTES = 3;

  /** A count is repeated only once it can have grown by this share of the segment. */
  private static final int RECOUNT_SHARE = 100;

  private record Count(int docs, long segmentBytes) {}

  private final Map<SegmentInfo, Count> counts = Collections.synchronizedMap(new WeakHashMap<>());

  boolean any(SegmentCommitInfo segment) throws IOException {
    return SegmentMarks.isTouched(segment) || count(segment) > 0;
  }

  /** Whether more than {@code limit} docs have updates. It may say so a little late. */
  boolean exceeds(SegmentCommitInfo segment, double limit) throws IOException {
    Count count = counts.get(segment.info);
    long bytes = segment.sizeInBytes();
    // A rollback can take updates back, so a count above the limit is never trusted.
    if (count == null
        || count.docs() > limit
        || mayHaveCrossed(count, bytes, limit, segment.info.maxDoc())) {
      count = new Count(count(segment), bytes);
      counts.put(segment.info, count);
    }
    return count.docs() > limit;
  }

  private static boolean mayHaveCrossed(Count count, long bytes, double limit, int maxDoc) {
    long growth = (bytes - count.segmentBytes()) / LEAST_UPDATE_BYTES;
    return growth < 0 || (growth > maxDoc / RECOUNT_SHARE && count.docs() + growth > limit);
  }

  /** How many docs have updates in the files of a segment. */
  private static int count(SegmentCommitInfo segment) throws IOException {
    SegmentInfo info = segment.info;
    Codec codec = info.getCodec();
    try (Directory compound =
        info.getUseCompoundFile() ? IndexInternals.openCompound(info) : null) {
      Directory core = compound == null ? info.dir : compound;
      long fieldsGen = segment.getFieldInfosGen();
      FieldInfos fields =
          codec
              .fieldInfosFormat()
              .read(fieldsGen < 0 ? core : info.dir, info, suffix(fieldsGen), IOContext.READONCE);
      if (!Companion.anyIn(fields)) {
        return 0;
      }
      // The core's files know nothing of the formats that later updates were written in.
      FieldInfos coreFields =
          fieldsGen < 0
              ? fields
              : codec.fieldInfosFormat().read(core, info, "", IOContext.READONCE);
      FixedBitSet docs = new FixedBitSet(info.maxDoc());
      for (FieldInfo field : fields) {
        if (Companion.of(field) != null) {
          long gen = field.getDocValuesGen();
          SegmentReadState state =
              new SegmentReadState(
                  gen < 0 ? core : info.dir,
                  info,
                  gen < 0 ? coreFields : new FieldInfos(new FieldInfo[] {field}),
                  IOContext.DEFAULT,
                  suffix(gen));
          try (DocValuesProducer values = codec.docValuesFormat().fieldsProducer(state)) {
            addDocs(values.getBinary(field), docs);
          }
        }
      }
      return docs.cardinality();
    }
  }

  /** How many docs have updates, deleted docs included. */
  public static int count(IndexReader reader) throws IOException {
    return count(reader, companion -> true);
  }

  /** How many docs have updates in some of the companions, deleted docs included. */
  public static int count(IndexReader reader, Predicate<Companion> companions) throws IOException {
    int count = 0;
    for (LeafReaderContext context : reader.leaves()) {
      LeafReader leaf = FilterLeafReader.unwrap(context.reader());
      FixedBitSet docs = new FixedBitSet(leaf.maxDoc());
      for (FieldInfo field : leaf.getFieldInfos()) {
        Companion companion = Companion.of(field);
        if (companion != null && companions.test(companion)) {
          addDocs(companion.values(leaf), docs);
        }
      }
      count += docs.cardinality();
    }
    return count;
  }

  private static void addDocs(@Nullable BinaryDocValues column, FixedBitSet docs)
      throws IOException {
    while (column != null && column.nextDoc() != NO_MORE_DOCS) {
      docs.set(column.docID());
    }
  }

  private static String suffix(long generation) {
    return generation < 0 ? "" : Long.toString(generation, Character.MAX_RADIX);
  }
}
