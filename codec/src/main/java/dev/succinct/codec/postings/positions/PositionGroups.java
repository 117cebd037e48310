package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SHIFT;
import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.freqs.Freqs;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a doc's rank to its positions. The first block of a list is one group of docs, in
 * chunks. The others form groups of {@code 2^shift}, each with an entry in a table. Within a group,
 * a doc's positions follow as many as the frequencies before it add up to.
 */
public final class PositionGroups {
  static final int ORDER_BITS = 4;

  /** In place of a Rice order. The entry's pointer then counts bytes, and otherwise bits. */
  static final int CHUNKED = 15;

  /** A group is whole groups of frequencies. */
  private static final int MIN_SHIFT = 4;

  private final FileWindow file;
  private final ListRef list;
  private final Freqs freqs;
  private final DocPositions positions;
  private @Nullable RandomAccessInput in;

  private int shift;
  private int entryWidth;
  private int extrasWidth;
  private long table;

  /** The ranks of the group that {@link #positions} is in. */
  private int from;

  private int to;

  /** A reader for whichever list {@code list} describes, whose table is in {@code file}. */
  public PositionGroups(FileWindow file, ListRef list, Freqs freqs, DocPositions positions) {
    this.file = file;
    this.list = list;
    this.freqs = freqs;
    this.positions = positions;
  }

  /** Goes before the first group. */
  public void reset() {
    to = 0;
  }

  /** Opens the table of a long list. */
  public void readFrom(ByteCursor stream, Features features) throws IOException {
    if (in == null) {
      in = file.stream();
    }
    shift = stream.readByte();
    entryWidth = stream.readByte();
    extrasWidth = features.extras() ? stream.readByte() : 0;
    if (shift < MIN_SHIFT
        || shift > BLOCK_SHIFT
        || Math.max(entryWidth, extrasWidth) > PackedRows.MAX_WIDTH) {
      throw file.corrupt("the table of a list's positions has no valid shape");
    }
    int groups = ListFormat.parts(list.docFreq - BLOCK_SIZE, shift);
    table = stream.skip(PackedRows.bytes(groups, entryWidth + extrasWidth)) << 3;
  }

  /** Goes before the first position of the doc of that rank. */
  public void startDoc(int rank) throws IOException {
    if (rank >= to || rank < from) {
      startGroup(rank);
    } else {
      freqs.cover(from, to);
    }
    positions.startDoc(freqs.sum(from, rank), freqs.held(rank));
  }

  private void startGroup(int rank) throws IOException {
    if (rank < to || rank >= list.docFreq) {
      throw file.corrupt("a list of " + list.docFreq + " docs goes on to rank " + rank);
    }
    int size = rank < BLOCK_SIZE ? BLOCK_SIZE : 1 << shift;
    from = rank & -size;
    to = from + Math.min(size, list.docFreq - from);
    freqs.cover(from, to);
    long total = freqs.sum(from, to);
    long entry = CHUNKED;
    long extrasStart = 0;
    if (from > 0) {
      long row = table + (long) ((from - BLOCK_SIZE) >>> shift) * (entryWidth + extrasWidth);
      entry = PackedRows.read(requireNonNull(in), row, entryWidth);
      if (positions.readsExtras()) {
        extrasStart = PackedRows.read(in, row + entryWidth, extrasWidth);
      }
    }
    int order = (int) (entry & Bits.mask(ORDER_BITS));
    long pointer = entry >>> ORDER_BITS;
    if (list.totalTermFreq == 1) {
      positions.startOnly(list.onlyPosition, list.extrasStart);
    } else if (order == CHUNKED) {
      positions.startChunks(list.positionsStart + pointer, list.extrasStart + extrasStart, total);
    } else {
      pointer += list.positionsStart << 3;
      positions.startRice(pointer, order, list.extrasStart + extrasStart, total);
    }
  }
}
