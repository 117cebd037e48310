package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SHIFT;
import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static dev.succinct.codec.postings.positions.PositionGroups.CHUNKED;
import static dev.succinct.codec.postings.positions.PositionGroups.ORDER_BITS;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.ints.LongList;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * Streams the positions, offsets and payloads of each list to their files, a group of docs at a
 * time. It keeps the pointers to the groups, which {@link PositionGroups} reads.
 */
public final class PositionsWriter {
  private static final int FAST_GROUP_SHIFT = 5;

  private final IndexOutput out;
  private final boolean fast;
  private final ChunkWriter chunks = new ChunkWriter();
  private final RiceWriter rice = new RiceWriter();
  private final @Nullable ExtrasWriter extras;
  private final LongList entries = new LongList();
  private final LongList extrasStarts = new LongList();

  /** A whole number of chunks. */
  private final int[] gaps = new int[RiceReader.MAX_GAPS];

  private Features features = Features.DOCS;
  private int groupShift;
  private long listStart;
  private long listExtrasStart;
  private int rank;
  private int count;

  /** Where the group's chunks start, once some are written, or else -1. */
  private long chunksStart = -1;

  /** A writer to those files; a segment without offsets and payloads has no second one. */
  public PositionsWriter(IndexOutput out, @Nullable IndexOutput extrasOut, Mode mode) {
    this.out = out;
    fast = mode == Mode.FAST;
    extras = extrasOut == null ? null : new ExtrasWriter(extrasOut);
  }

  /** Starts a list, and notes in {@code ref} where. */
  public void startList(Features listFeatures, ListRef ref) {
    features = listFeatures;
    // A group also ends a chunk of extras, which has a header, so it pays to have fewer.
    groupShift = fast ? FAST_GROUP_SHIFT + (features.extras() ? 1 : 0) : BLOCK_SHIFT;
    listStart = out.getFilePointer();
    listExtrasStart = extras == null ? 0 : extras.pointer();
    ref.positionsStart = listStart;
    ref.extrasStart = listExtrasStart;
    rank = 0;
    entries.clear();
    extrasStarts.clear();
  }

  /** Adds the positions of the doc that {@code postings} is on. */
  public void addDoc(PostingsEnum postings, int freq) throws IOException {
    if (rank >= BLOCK_SIZE && (rank & ((1 << groupShift) - 1)) == 0) {
      endGroup();
      extrasStarts.add(extras == null ? 0 : extras.pointer() - listExtrasStart);
    }
    rank++;
    boolean hasExtras = features.extras();
    int previous = 0;
    for (int i = 0; i < freq; i++) {
      int position = postings.nextPosition();
      if (position < previous || position > IndexWriter.MAX_POSITION) {
        throw outOfOrder(position, previous);
      }
      if (count == gaps.length) {
        writeChunks();
      }
      gaps[count++] = position - previous;
      previous = position;
      if (hasExtras) {
        requireNonNull(extras).add(postings, features, i == 0);
      }
    }
  }

  private CorruptIndexException outOfOrder(int position, int previous) {
    return new CorruptIndexException(
        "position " + position + " is not in [" + previous + ", " + IndexWriter.MAX_POSITION + "]",
        out);
  }

  private void writeChunks() throws IOException {
    if (chunksStart < 0) {
      rice.align(out);
      chunksStart = out.getFilePointer();
    }
    chunks.write(out, gaps, count);
    count = 0;
  }

  private void endGroup() throws IOException {
    boolean first = rank <= BLOCK_SIZE;
    int order = fast && !first && chunksStart < 0 ? RiceWriter.order(gaps, count) : CHUNKED;
    long pointer;
    if (order <= RiceReader.MAX_ORDER) {
      pointer = rice.write(out, gaps, count, order) - (listStart << 3);
    } else {
      writeChunks();
      order = CHUNKED;
      pointer = chunksStart - listStart;
    }
    if (!first) {
      entries.add(pointer << ORDER_BITS | order);
    }
    count = 0;
    chunksStart = -1;
    if (features.extras()) {
      requireNonNull(extras).flush(features);
    }
  }

  /** Ends a list that has docs. Its only position, if it has just one, goes into {@code ref}. */
  public void finishList(ListRef ref) throws IOException {
    if (ref.totalTermFreq == 1) {
      ref.onlyPosition = gaps[0];
      count = 0;
    }
    endGroup();
    rice.align(out);
  }

  /** Writes the pointers to the groups of a long list that has been finished. */
  public void writeGroups(DataOutput docsOut) throws IOException {
    long all = 0;
    for (int i = 0; i < entries.size(); i++) {
      all |= entries.array()[i];
    }
    int[] widths = {Bits.width(all), Bits.width(extrasStarts.last())};
    docsOut.writeByte((byte) groupShift);
    docsOut.writeByte((byte) widths[0]);
    if (features.extras()) {
      docsOut.writeByte((byte) widths[1]);
    }
    PackedRows.write(
        docsOut, entries.size(), new long[][] {entries.array(), extrasStarts.array()}, widths);
  }
}
