package dev.succinct.codec.columns.numbers;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Keeps numbers for a writer that needs several passes, since a pass over Lucene's merging
 * iterators costs far more than one over this. All adds come before the first scan.
 *
 * <p>Numbers take no room while they rise in equal steps, as the docs of a full column do. Others
 * go on the heap up to a limit, and from there to a temporary file.
 */
public final class Spool implements Longs {
  private final SegmentWriteState state;
  private final int heapLimit;
  private long size;
  private long first;
  private long last;

  // In order: the numbers on the line, those in the file, and those on the heap.
  private long onLine;
  private long step;
  private long inFile;
  private long[] heap = LongsRef.EMPTY_LONGS;
  private int onHeap;

  private @Nullable String fileName;
  private @Nullable IndexOutput out;
  private long lastInFile;

  Spool(SegmentWriteState state, int heapLimit) {
    this.state = state;
    this.heapLimit = heapLimit;
  }

  /** Appends a number. */
  public void add(long value) throws IOException {
    if (onLine != size) {
      push(value);
    } else if (size >= 2 && value - last == step) {
      onLine++;
    } else {
      startOrLeaveLine(value);
    }
    last = value;
    size++;
  }

  private void startOrLeaveLine(long value) throws IOException {
    if (size < 2) {
      first = size == 0 ? value : first;
      step = value - first;
      onLine++;
      return;
    }
    // The line keeps whole blocks only, so that no block has two sources.
    onLine &= -BLOCK;
    for (long i = onLine; i < size; i++) {
      push(first + i * step);
    }
    push(value);
  }

  private void push(long value) throws IOException {
    if (onHeap == heap.length) {
      makeRoom();
    }
    heap[onHeap++] = value;
  }

  private void makeRoom() throws IOException {
    if (onHeap < heapLimit) {
      heap = ArrayUtil.growExact(heap, Math.min(heapLimit, Math.max(BLOCK, 4 * onHeap)));
      return;
    }
    IndexOutput file = out;
    if (file == null) {
      file = state.directory.createTempOutput(state.segmentInfo.name, "column", state.context);
      out = file;
      fileName = file.getName();
    }
    for (int i = 0; i < onHeap; i++) {
      file.writeZLong(heap[i] - lastInFile);
      lastInFile = heap[i];
    }
    inFile += onHeap;
    onHeap = 0;
  }

  @Override
  public long size() {
    return size;
  }

  /** The first number, or 0 if there is none. */
  public long first() {
    return first;
  }

  /** The last number, or 0 if there is none. */
  public long last() {
    return last;
  }

  @Override
  public void scan(Sink sink) throws IOException {
    long[] block = new long[BLOCK];
    for (long from = 0; from < onLine; from += BLOCK) {
      int n = (int) Math.min(BLOCK, onLine - from);
      for (int i = 0; i < n; i++) {
        block[i] = first + (from + i) * step;
      }
      sink.accept(block, n);
    }
    if (fileName != null) {
      scanFile(fileName, block, sink);
    }
    for (int from = 0; from < onHeap; from += BLOCK) {
      int n = Math.min(BLOCK, onHeap - from);
      System.arraycopy(heap, from, block, 0, n);
      sink.accept(block, n);
    }
  }

  private void scanFile(String name, long[] block, Sink sink) throws IOException {
    IndexOutput file = out;
    if (file != null) {
      CodecUtil.writeFooter(file);
      out = null;
      file.close();
    }
    try (IndexInput in = state.directory.openInput(name, IOContext.DEFAULT)) {
      if (file != null) {
        // A bit that flipped here would otherwise go into the index under a valid checksum.
        CodecUtil.checksumEntireFile(in);
      }
      long value = 0;
      for (long from = 0; from < inFile; from += BLOCK) {
        for (int i = 0; i < BLOCK; i++) {
          value += in.readZLong();
          block[i] = value;
        }
        sink.accept(block, BLOCK);
      }
    }
  }

  void discard() throws IOException {
    String name = fileName;
    if (name != null) {
      IOUtils.close(out, () -> state.directory.deleteFile(name));
    }
  }
}
