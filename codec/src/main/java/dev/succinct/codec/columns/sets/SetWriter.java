package dev.succinct.codec.columns.sets;

import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.Scratch;
import dev.succinct.codec.columns.numbers.SequenceWriter;
import dev.succinct.codec.columns.numbers.Spool;
import dev.succinct.fid.Mode;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/** Chooses between a bitmap and a list, and writes a {@link StoredSet}. */
public final class SetWriter {
  /** What a set is for, which tells how many times a list's size FAST will pay for a bitmap. */
  public enum Use {
    /** The docs that have a value. Lucene's own sparse sets are searched too. */
    DOCS(3),
    /** The starts of runs. Every value read needs a rank, so a search must be rare. */
    RUN_STARTS(16),
    /** Where each doc's values start. These are selected, which in a bitmap is a search. */
    ADDRESSES(0);

    private final int bitmapAllowance;

    Use(int bitmapAllowance) {
      this.bitmapAllowance = bitmapAllowance;
    }
  }

  private final Spool keys;
  private final long holes;
  private final @Nullable SequenceWriter list;

  /** Sizes a set of keys that rise. */
  public SetWriter(Spool keys, Use use, Mode mode) throws IOException {
    if (keys.last() >= Metadata.MAX_COUNT) {
      throw new IllegalArgumentException(
          "a field has more than " + Metadata.MAX_COUNT + " values or bytes in one segment");
    }
    this.keys = keys;
    holes = keys.size() == 0 ? 0 : keys.last() - keys.first() + 1 - keys.size();
    SequenceWriter asList = holes == 0 ? null : new SequenceWriter(keys, mode, 0);
    int allowance = mode == Mode.FAST ? use.bitmapAllowance : 1;
    list = asList != null && asList.bytes() * allowance < bitmapBytes() ? asList : null;
  }

  private long bitmapBytes() {
    return holes == 0 ? 0 : RankedBitmap.bytes(keys.first(), keys.last());
  }

  /** About how many bytes {@link #write} takes. */
  public long bytes() {
    return list == null ? bitmapBytes() : list.bytes();
  }

  /** Writes the set, and what {@link StoredSet#read} reads. */
  public void write(DataOutput meta, IndexOutput data, Scratch scratch) throws IOException {
    meta.writeVLong(keys.size());
    if (keys.size() > 0) {
      meta.writeVLong(keys.first());
      meta.writeVLong(holes);
    }
    if (list != null) {
      meta.writeVInt(StoredSet.LIST);
      list.write(meta, data, scratch);
    } else if (holes > 0) {
      meta.writeVInt(StoredSet.BITMAP);
      meta.writeLong(data.getFilePointer());
      RankedBitmap.write(keys, keys.first(), data);
    }
  }
}
