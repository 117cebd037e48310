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
  /** Runs cost each read a rank, so FAST takes them only at this share of the size, or less. */
  private static final double FAST_RUNS_SHARE = 0.75;

  /** Runs are not worth sizing if there are more than this many for each value. */
  private static final double MAX_RUNS_SHARE = 0.9;

  /** What a set of starts adds to the metadata, about. */
  private static final int RUNS_META_BYTES = 8;

  private ValuesWriter() {}

  /** Writes at least one value, and what {@link StoredValues#read} reads. */
  public static void write(
      Longs values, Mode mode, DataOutput meta, IndexOutput data, Scratch scratch)
      throws IOException {
    Census census = new Census();
    values.scan(census);
    Scale scale = census.scale(values.size());
    SequenceWriter codes = new SequenceWriter(scale.encode(values), mode);
    SetWriter starts = new SetWriter(scratch.spool(), SetWriter.Use.RUN_STARTS, mode);
    if (codes.bytes() > RUNS_META_BYTES && census.runs <= MAX_RUNS_SHARE * values.size()) {
      Runs runs = new Runs(scratch);
      values.scan(runs);
      Scale runScale = census.scale(census.runs);
      SequenceWriter runCodes = new SequenceWriter(runScale.encode(runs.values), mode);
      SetWriter runStarts = new SetWriter(runs.starts, SetWriter.Use.RUN_STARTS, mode);
      long bytes = runCodes.bytes() + runStarts.bytes() + RUNS_META_BYTES;
      if (bytes < codes.bytes() * (mode == Mode.FAST ? FAST_RUNS_SHARE : 1)) {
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
