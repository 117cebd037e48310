package dev.succinct.update.write;

import java.io.IOException;
import org.apache.lucene.document.Field;
import org.jspecify.annotations.Nullable;

/** What one call does to each of its docs. Planning and checking write nothing. */
public abstract class Edit {
  /** What Lucene holds for one update by doc ID, with room for our own record of it. */
  static final int BYTES_PER_UPDATE = 1024;

  Edit() {}

  /** A hard delete. */
  public static Edit delete() {
    return always(new Step(0, WriterView::delete));
  }

  /** A soft delete, which gives each doc these doc values. */
  public static Edit softDelete(Field... values) {
    return always(
        new Step(
            (long) BYTES_PER_UPDATE * values.length,
            (view, segment, doc) -> view.softDelete(segment, doc, values)));
  }

  private static Edit always(Step step) {
    return new Edit() {
      @Override
      Step plan(SegmentState segment, int doc) {
        return step;
      }
    };
  }

  /** Refuses an index that cannot take this edit. It may refresh the view. */
  void check(WriterView view) throws IOException {}

  /**
   * What to write for a live doc, or null if it is as this edit would leave it.
   *
   * @throws IllegalArgumentException if the doc cannot take this edit
   */
  abstract @Nullable Step plan(SegmentState segment, int doc) throws IOException;

  /** Called before each of several batches writes to a segment, with its first doc there. */
  void startBatch(SegmentState segment, int doc) {}

  /** One write, and the heap that it holds until the next refresh. */
  record Step(long heapBytes, Write write) {}

  interface Write {
    /** False if the segment has left the index, and nothing was written. */
    boolean to(WriterView view, SegmentState segment, int doc) throws IOException;
  }
}
