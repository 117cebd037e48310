package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.codec.columns.numbers.Scratch;
import dev.succinct.codec.columns.numbers.SequenceWriter;
import dev.succinct.codec.columns.numbers.Spool;
import dev.succinct.codec.columns.sets.SetWriter;
import dev.succinct.fid.Mode;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;

/** Chooses whether a column keeps a code for each value or for each run, and writes it. */
public final class ValuesWriter {
  /** FAST takes runs only if they save this many bits a value, since each read needs a rank. */
  private static final int FAST_RUNS_BITS = 12;

  /** Runs that are this long on average cost nothing, as a read mostly stays in the last one. */
  private static final int LONG_RUN = 128;

  /** FAST takes blocks only if they save this many bits a code, since a far read needs a row. */
  private static final int FAST_BLOCKS_BITS = 4;

  /** Runs are not worth sizing if there are more than this many for each value. */
  private static final double MAX_RUNS_SHARE = 0.9;

  /** What a set of starts adds to the metadata, about. */
  private static final int RUNS_META_BYTES = 8;

  private ValuesWriter() {}

  /**
   * Writes at least one value, and what {@link StoredValues#read} reads.
   *
   * @param ordinals whether the values are ordinals, which take no scale
   */
  public static void write(
      Longs values, boolean ordinals, Mode mode, DataOutput meta, IndexOutput data, Scratch scratch)
      throws IOException {
    Census census = new Census();
    values.scan(census);
    Scale scale = ordinals ? Scale.NONE : census.scale(values.size());
    SequenceWriter codes = codes(scale.encode(values), mode);
    SetWriter starts = new SetWriter(scratch.spool(), SetWriter.Use.RUN_STARTS, mode);
    if (codes.bytes() > RUNS_META_BYTES && census.runs <= MAX_RUNS_SHARE * values.size()) {
      Runs runs = new Runs(scratch);
      values.scan(runs);
      Scale runScale = ordinals ? Scale.NONE : census.scale(census.runs);
      SequenceWriter runCodes = codes(runScale.encode(runs.values), mode);
      SetWriter runStarts = new SetWriter(runs.starts, SetWriter.Use.RUN_STARTS, mode);
      long cost = runCodes.bytes() + runStarts.bytes() + RUNS_META_BYTES;
      if (mode == Mode.FAST && census.runs * LONG_RUN > values.size()) {
        cost += FAST_RUNS_BITS * values.size() / Byte.SIZE;
      }
      if (cost < codes.bytes()) {
        scale = runScale;
        codes = runCodes;
        starts = runStarts;
      }
    }
    meta.writeVInt(census.order().id);
    starts.write(meta, data, scratch);
    scale.write(meta);
    codes.write(meta, data, scratch);
  }

  private static SequenceWriter codes(Longs codes, Mode mode) throws IOException {
    return new SequenceWriter(codes, mode, mode == Mode.FAST ? FAST_BLOCKS_BITS * codes.size() : 0);
  }

  /** Gathers the value of each run, and the start of each but the first. */
  private static final class Runs implements Longs.Sink {
    final Spool starts;
    final Spool values;
    private long index;

    Runs(Scratch scratch) {
      starts = scratch.spool();
      values = scratch.spool();
    }

    @Override
    public void accept(long[] block, int n) throws IOException {
      for (int i = 0; i < n; i++, index++) {
        if (index == 0) {
          values.add(block[i]);
        } else if (block[i] != values.last()) {
          starts.add(index);
          values.add(block[i]);
        }
      }
    }
  }
}
