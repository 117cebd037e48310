package dev.succinct.codec.postings.impacts;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SHIFT;
import static java.util.Objects.requireNonNull;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.compat.ImpactLevels;
import dev.succinct.compat.ImpactPairs;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * The score bounds of a long list. Level 0 cuts the ranks into windows of one size, and each level
 * above joins a fixed number of the windows below, up to one for the whole list. It moves forward
 * on its own, ahead of the docs, and reads the pairs of a level only when they are asked for.
 *
 * <p>{@link #ends} never fall from level to level, and the first is at least every target so far.
 */
public final class ListImpacts implements ImpactLevels {
  private final FileWindow file;
  private final RandomAccessInput tables;
  private final ByteCursor in;
  private final int maxDoc;
  private final int fanShift;
  private final int windows;

  /** For each level: the row of its first window among the starts, and the current one's end. */
  private final int[] firstRows;

  private final int[] ends;

  // The first bits of the two tables, their widths, and the bytes of the pairs.
  private final long lastDocs;
  private final long starts;
  private final int docWidth;
  private final int startWidth;
  private final long pairsStart;
  private final long pairsEnd;
  private final long streamEnd;

  private int window;
  private @Nullable HotWindows hot;
  private boolean showsHot;

  /** Opens the stream {@code [start, end)}. It shows nothing until it has been moved. */
  public ListImpacts(FileWindow file, long start, long end, int docFreq, int maxDoc)
      throws IOException {
    this.file = file;
    this.maxDoc = maxDoc;
    tables = file.stream();
    in = new ByteCursor(file);
    in.moveTo(start, end);
    int shifts = in.readByte();
    fanShift = shifts & 15;
    if (shifts >>> 4 < BLOCK_SHIFT || fanShift == 0 || fanShift > BLOCK_SHIFT) {
      throw file.corrupt("the impacts of a list have no valid shape");
    }
    windows = ListFormat.parts(docFreq, shifts >>> 4);
    firstRows = new int[depth(windows, fanShift)];
    ends = new int[firstRows.length];
    Arrays.fill(ends, -1);
    int rows = 0;
    for (int level = 0; level < firstRows.length; level++) {
      firstRows[level] = rows;
      rows += ListFormat.parts(windows, level * fanShift);
    }
    long pairsLength = in.readVLong();
    docWidth = Bits.width(maxDoc - 1);
    startWidth = Bits.width(pairsLength);
    lastDocs = in.skip(PackedRows.bytes(windows - 1, docWidth)) << 3;
    starts = in.skip(PackedRows.bytes(rows, startWidth)) << 3;
    pairsStart = in.skip(pairsLength);
    pairsEnd = in.position();
    streamEnd = end;
  }

  /** How many levels stand over that many windows, theirs included. */
  static int depth(int windows, int fanShift) {
    return 1 + (Bits.width(windows - 1) + fanShift - 1) / fanShift;
  }

  /** From the next window on, shows the windows for a query of this term alone, if it has any. */
  public void preferHotWindows() throws IOException {
    if (hot == null && pairsEnd < streamEnd) {
      hot = new HotWindows(file, pairsEnd, streamEnd);
    }
  }

  /** The last doc of level 0. */
  public int end() {
    return ends[0];
  }

  /** Moves to the windows of {@code target > end()}, for an enum that is on {@code doc}. */
  public void moveTo(int target, int doc) throws IOException {
    showsHot = hot != null && target < maxDoc && hot.moveTo(target, doc);
    if (showsHot) {
      ends[0] = requireNonNull(hot).upTo(maxDoc);
      return;
    }
    int step = 1;
    int high = window;
    int end = lastDoc(high);
    for (; end < target; step <<= 1) {
      window = high + 1;
      high = Math.min(windows - 1, high + step);
      end = lastDoc(high);
    }
    while (window < high) {
      int middle = (window + high) >>> 1;
      int last = lastDoc(middle);
      if (last < target) {
        window = middle + 1;
      } else {
        high = middle;
        end = last;
      }
    }
    ends[0] = end;
    for (int level = 1; level < ends.length && ends[level] < ends[level - 1]; level++) {
      ends[level] = Math.max(ends[level - 1], lastDoc(window | ((1 << (level * fanShift)) - 1)));
    }
  }

  /** The last window goes on to the end, so its last doc is not stored. */
  private int lastDoc(int index) throws IOException {
    return index >= windows - 1
        ? NO_MORE_DOCS
        : (int) PackedRows.read(tables, lastDocs + (long) index * docWidth, docWidth);
  }

  @Override
  public int levels() {
    return showsHot ? 1 : ends.length;
  }

  @Override
  public int upTo(int level) {
    return ends[level];
  }

  @Override
  public void read(int level, ImpactPairs pairs) throws IOException {
    if (showsHot) {
      requireNonNull(hot).read(pairs);
      return;
    }
    long row = (long) firstRows[level] + (window >>> (level * fanShift));
    in.moveTo(
        pairsStart + PackedRows.read(tables, starts + row * startWidth, startWidth), pairsEnd);
    Frontier.read(in, pairs, file);
  }
}
