package dev.succinct.codec.columns.numbers;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/** The spools that one column needs while it is written. Closing deletes their files. */
public final class Scratch implements Closeable {
  private final SegmentWriteState state;
  private final int heapLimit;
  private final List<Closeable> spools = new ArrayList<>();

  /** Each spool keeps up to {@code heapLimit} numbers, a multiple of a block, on the heap. */
  public Scratch(SegmentWriteState state, int heapLimit) {
    this.state = state;
    this.heapLimit = heapLimit;
  }

  /** An empty spool. */
  public Spool spool() {
    Spool spool = new Spool(state, heapLimit);
    spools.add(spool::discard);
    return spool;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spools);
  }
}
