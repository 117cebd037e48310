package dev.succinct.update.write;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.fold.SegmentMarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;

/**
 * Applies an edit to the matches of a query, in batches.
 *
 * <p>A merge that ends takes away the doc IDs of its segments. So a batch is written whole or not
 * at all, under the writer's monitor, where no merge ends. While nothing is written, the query is
 * simply run again. After that, {@link MovedDocs} finds the docs that are left.
 */
public final class EditRun {
  private final WriterView view;
  private final Query query;
  private final Edit edit;
  private final long bufferBytes;
  private final Set<SegmentState> held = new HashSet<>();
  private int count;

  /** The planned writes to one segment. */
  private record Part(Matches matches, List<Edit.Step> steps) {}

  /** The writes to make at once, and the docs that remain after them. */
  private record Batch(List<Part> parts, long heapBytes, List<Matches> rest) {}

  private EditRun(WriterView view, Query query, Edit edit, long bufferBytes) {
    this.view = view;
    this.query = query;
    this.edit = edit;
    this.bufferBytes = bufferBytes;
  }

  /**
   * Returns the number of matches. Needs the view's write lock.
   *
   * @param bufferBytes the heap that updates may hold before they are written to files
   */
  public static int apply(WriterView view, Query query, Edit edit, long bufferBytes)
      throws IOException {
    EditRun run = new EditRun(view, query, edit, bufferBytes);
    try {
      List<Matches> rest = run.writeFirstBatch();
      if (!rest.isEmpty()) {
        run.writeOtherBatches(rest);
      }
      return run.count;
    } finally {
      run.hold(List.of());
    }
  }

  private List<Matches> writeFirstBatch() throws IOException {
    Term term = Matches.soleTerm(query);
    if (term == null || view.bufferedBytes() > bufferBytes || !view.knows(term)) {
      view.refresh();
    }
    while (true) {
      edit.check(view);
      List<Matches> matches = Matches.find(view, query);
      count = Matches.count(matches);
      Batch batch = plan(matches);
      boolean several = !batch.rest().isEmpty();
      if (several) {
        hold(matches);
        // One doc that cannot take the edit refuses the whole call.
        for (Matches some : batch.rest()) {
          for (int doc : some.docs) {
            edit.plan(some.segment, doc);
          }
        }
      }
      if (write(batch, several)) {
        return batch.rest();
      }
      view.refresh();
    }
  }

  private void writeOtherBatches(List<Matches> matches) throws IOException {
    List<Matches> rest = matches;
    while (!rest.isEmpty()) {
      rest = refresh(rest);
      hold(rest);
      Batch batch = plan(rest);
      if (write(batch, true)) {
        rest = batch.rest();
      }
    }
    // This frees the last batch, and ends the choice of companions that was made for it.
    view.refresh();
  }

  /**
   * A batch ends when it fills the buffer, but takes at least a sixteenth of the matches. There are
   * then no more batches than companions, and Lucene has to write none of those twice.
   */
  private Batch plan(List<Matches> matches) throws IOException {
    int least = count / Companion.COLUMNS + 1;
    List<Part> parts = new ArrayList<>();
    List<Matches> rest = new ArrayList<>();
    long bytes = 0;
    int planned = 0;
    for (Matches some : matches) {
      List<Edit.Step> steps = new ArrayList<>();
      int[] docs = new int[some.docs.length];
      int at = 0;
      for (; at < docs.length && (bytes < bufferBytes || planned < least); at++) {
        Edit.Step step = edit.plan(some.segment, some.docs[at]);
        if (step != null) {
          docs[steps.size()] = some.docs[at];
          steps.add(step);
          bytes += step.heapBytes();
          planned++;
        }
      }
      if (!steps.isEmpty()) {
        parts.add(new Part(new Matches(some.segment, Arrays.copyOf(docs, steps.size())), steps));
      }
      if (at < docs.length) {
        rest.add(new Matches(some.segment, Arrays.copyOfRange(some.docs, at, docs.length)));
      }
    }
    return new Batch(parts, bytes, rest);
  }

  /** False if a segment has left the index, and nothing was written. */
  private boolean write(Batch batch, boolean oneOfSeveral) throws IOException {
    synchronized (view.writer) {
      // The first segment needs no question, since the first write to it gives the answer.
      for (int i = 1; i < batch.parts().size(); i++) {
        if (!view.isInIndex(batch.parts().get(i).matches().segment)) {
          return false;
        }
      }
      boolean started = false;
      for (Part part : batch.parts()) {
        Matches matches = part.matches();
        if (oneOfSeveral) {
          edit.startBatch(matches.segment, matches.docs[0]);
        }
        for (int i = 0; i < matches.docs.length; i++) {
          // A later write fails only when deletes have emptied its segment, and is then not needed.
          if (!part.steps().get(i).write().to(view, matches.segment, matches.docs[i]) && !started) {
            return false;
          }
          started = true;
        }
      }
    }
    view.addBufferedBytes(batch.heapBytes());
    return true;
  }

  /** Writes the buffered updates to files, and returns where the remaining docs are now. */
  private List<Matches> refresh(List<Matches> rest) throws IOException {
    DirectoryReader old = view.reader();
    List<SegmentState> oldSegments = view.segments();
    old.incRef();
    try {
      view.refresh();
      List<Matches> now = new ArrayList<>();
      List<Matches> gone = new ArrayList<>();
      for (Matches some : rest) {
        view.segments().stream()
            .filter(segment -> segment.name().equals(some.segment.name()))
            .findAny()
            .ifPresentOrElse(
                segment -> now.add(some.in(segment, segment::isLive)), () -> gone.add(some));
      }
      if (!gone.isEmpty()) {
        MovedDocs moved = new MovedDocs(view, edit, gone);
        now.addAll(moved.findAmong(Matches.find(view, query), oldSegments));
        count -= moved.missing();
      }
      return now;
    } finally {
      old.decRef();
    }
  }

  /** Keeps these segments, and no others, out of merges. */
  private void hold(List<Matches> matches) {
    if (held.isEmpty() && matches.isEmpty()) {
      return;
    }
    // The merge policy runs under the writer's monitor, and so sees no state in between.
    synchronized (view.writer) {
      held.forEach(state -> SegmentMarks.release(state.segment.getSegmentInfo()));
      held.clear();
      matches.forEach(some -> held.add(some.segment));
      held.forEach(state -> SegmentMarks.hold(state.segment.getSegmentInfo()));
    }
  }
}
