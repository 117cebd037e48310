package dev.succinct.codec.postings.impacts;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SHIFT;
import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;

import dev.succinct.codec.postings.ints.LongList;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.compat.StockFormats;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/** Collects the score bounds of a long list, and writes them for {@link ListImpacts}. */
public final class ImpactsWriter {
  /** The open window of one level, and where the pairs of its closed ones start. */
  private record Level(Frontier best, LongList starts) {}

  private final boolean fast;
  private final int windowShift;
  private final int fanShift;
  private final int maxDoc;
  private final long[] blockNorms = new long[BLOCK_SIZE];
  private final Frontier block = new Frontier();
  private final List<Level> levels = new ArrayList<>();
  private final LongList lastDocs = new LongList();
  private final LongList starts = new LongList();
  private final ByteBuffersDataOutput pairs = ByteBuffersDataOutput.newResettableInstance();

  private @Nullable FieldInfo field;
  private @Nullable NormsProducer normsProducer;
  private @Nullable NumericDocValues norms;
  private @Nullable HotWindowsWriter hot;
  private int blocks;
  private int lastDoc;

  /** A writer for the lists of one segment. */
  public ImpactsWriter(Mode mode, int maxDoc) {
    fast = mode == Mode.FAST;
    // FAST never skips in coarser steps than the stock codec of this Lucene does.
    windowShift = fast ? StockFormats.BOUNDS_SHIFT : BLOCK_SHIFT + 1;
    fanShift = fast ? 2 : 4;
    this.maxDoc = maxDoc;
  }

  /** Starts a field. Only long lists have impacts, so the many short ones never open its norms. */
  public void startField(FieldInfo info, @Nullable NormsProducer producer) {
    field = info;
    normsProducer = info.hasNorms() ? producer : null;
    hot = null;
  }

  /** Adds the next block of a long list, with its frequencies less one. */
  public void addBlock(int[] docs, int[] repeats, int n) throws IOException {
    if (blocks == 0) {
      startList();
    } else if (blocks % (1 << (windowShift - BLOCK_SHIFT)) == 0) {
      lastDocs.add(lastDoc);
      // A window closes when the next one opens, and so do those above that it fills.
      int depth = 1 + Integer.numberOfTrailingZeros(lastDocs.size()) / fanShift;
      for (int level = 0; level < depth; level++) {
        close(level);
      }
    }
    NumericDocValues values = norms;
    block.clear();
    for (int i = 0; i < n; i++) {
      blockNorms[i] = values != null && values.advanceExact(docs[i]) ? values.longValue() : 1;
      block.add(repeats[i] + 1, blockNorms[i]);
    }
    level(0).best.addAll(block);
    if (hot != null) {
      hot.addBlock(docs, repeats, blockNorms, n, block);
    }
    blocks++;
    lastDoc = docs[n - 1];
  }

  private void startList() throws IOException {
    norms = normsProducer == null ? null : normsProducer.getNorms(field);
    if (fast && hot == null && normsProducer != null) {
      hot = new HotWindowsWriter(normsProducer.getNorms(field), maxDoc);
    }
  }

  private Level level(int level) {
    if (level == levels.size()) {
      levels.add(new Level(new Frontier(), new LongList()));
    }
    return levels.get(level);
  }

  private void close(int level) throws IOException {
    Level closing = level(level);
    closing.starts.add(pairs.size());
    closing.best.write(pairs);
    level(level + 1).best.addAll(closing.best);
    closing.best.clear();
  }

  /** Writes the stream of the blocks that were added, and forgets them. */
  public void write(DataOutput out) throws IOException {
    int depth = ListImpacts.depth(lastDocs.size() + 1, fanShift);
    for (int level = 0; level < depth; level++) {
      close(level);
      LongList closed = level(level).starts;
      Arrays.stream(closed.array(), 0, closed.size()).forEach(starts::add);
      closed.clear();
    }
    level(depth).best.clear();
    out.writeByte((byte) (windowShift << 4 | fanShift));
    out.writeVLong(pairs.size());
    PackedRows.write(out, lastDocs.size(), lastDocs.array(), Bits.width(maxDoc - 1));
    PackedRows.write(out, starts.size(), starts.array(), Bits.width(pairs.size()));
    pairs.copyTo(out);
    if (hot != null) {
      hot.write(out);
    }
    pairs.reset();
    lastDocs.clear();
    starts.clear();
    blocks = 0;
  }
}
