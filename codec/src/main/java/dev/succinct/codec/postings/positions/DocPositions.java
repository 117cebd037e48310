package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.CHUNK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.ints.IntCursor;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The positions of the current doc, with their offsets and payloads. It goes forward through one
 * group of docs at a time, and decodes just the doc's gaps unless the docs come close together.
 *
 * <p>Positions are numbered within the group. The source has passed the first {@link #consumed}.
 * {@code sums[0, end)} are running sums of the last {@code end} of those gaps, and the doc's next
 * position is {@code sums[next] - origin}.
 */
public final class DocPositions {
  /** Decoding this many gaps costs about as much as finding a doc's first. */
  private static final int NEAR = 6;

  /** {@link #pace} is a mean number of skipped gaps times this. */
  private static final int PACE_SCALE = 16;

  private enum Source {
    ONLY,
    CHUNKS,
    RICE
  }

  private final InputFiles files;
  private final FileWindow file;
  private final ChunkReader chunks;
  private @Nullable RiceReader rice;
  private @Nullable ExtrasReader extrasReader;

  /** {@link #extrasReader} if this list's extras were asked for. */
  private @Nullable ExtrasReader extras;

  private Features features = Features.DOCS;
  private Source source = Source.ONLY;
  private int onlyPosition;
  private long total;
  private long consumed;
  private long docStart;
  private long docEnd;
  private int pace;

  private final int[] sums = new int[CHUNK_SIZE + IntCursor.SURPLUS];
  private int next;
  private int end;
  private int origin;

  /** A reader of the positions in those files. */
  public DocPositions(InputFiles files) throws IOException {
    this.files = files;
    file = files.window(DataFile.POSITIONS);
    chunks = new ChunkReader(file);
  }

  /** Goes to a list, for an enum that was asked for with those flags. */
  public void reset(Features listFeatures, int flags) throws IOException {
    features = listFeatures;
    boolean wantsExtras = features.extrasAskedBy(flags);
    if (wantsExtras && extrasReader == null) {
      extrasReader = new ExtrasReader(files.window(DataFile.EXTRAS));
    }
    extras = wantsExtras ? extrasReader : null;
    pace = 2 * NEAR * PACE_SCALE;
  }

  boolean readsExtras() {
    return extras != null;
  }

  /** Starts a list whose only position is in the terms dictionary. */
  public void startOnly(int position, long extrasStart) {
    onlyPosition = position;
    startGroup(Source.ONLY, extrasStart, 1);
  }

  /** Starts a group of that many positions, in chunks. */
  public void startChunks(long start, long extrasStart, long positions) {
    chunks.startGroup(start, positions);
    startGroup(Source.CHUNKS, extrasStart, positions);
  }

  void startRice(long pointer, int order, long extrasStart, long positions) throws IOException {
    if (rice == null) {
      rice = new RiceReader(file);
    }
    rice.startGroup(pointer, order, positions);
    startGroup(Source.RICE, extrasStart, positions);
  }

  private void startGroup(Source groupSource, long extrasStart, long positions) {
    source = groupSource;
    total = positions;
    consumed = 0;
    docEnd = 0;
    next = 0;
    end = 0;
    if (extras != null) {
      extras.startGroup(features, extrasStart, positions);
    }
  }

  /** Goes to a later doc of the group, which has {@code freq} positions after {@code before}. */
  public void startDoc(long before, int freq) throws IOException {
    if (before < docEnd || before + freq > total) {
      throw file.corrupt("a doc's positions are outside its group");
    }
    pace += ((int) Math.min(before - docEnd, 4 * NEAR) * PACE_SCALE - pace) >> 2;
    docStart = before;
    docEnd = before + freq;
    if (before < consumed) {
      // The buffer was filled from an earlier doc on, so it has a sum before this one's.
      next = end - (int) (consumed - before);
      origin = sums[next - 1];
      return;
    }
    if (before > consumed) {
      if (source == Source.RICE) {
        requireNonNull(rice).skip((int) (before - consumed));
      } else {
        chunks.skip(before - consumed);
      }
      consumed = before;
    }
    refill(0);
  }

  /** Reads on in the doc, or in the group if the docs come close together. */
  private void refill(int previous) throws IOException {
    int n = (int) Math.min((pace < NEAR * PACE_SCALE ? total : docEnd) - consumed, CHUNK_SIZE);
    if (consumed >= docEnd) {
      throw new IllegalStateException("more positions were asked for than the doc has");
    }
    if (source == Source.RICE) {
      requireNonNull(rice).read(sums, n, previous);
    } else if (source == Source.CHUNKS) {
      n = chunks.read(sums, n, previous);
    } else {
      sums[0] = onlyPosition;
    }
    next = 0;
    end = n;
    origin = 0;
    consumed += n;
  }

  /** The doc's next position. */
  public int next() throws IOException {
    if (next == end) {
      refill(sums[end - 1] - origin);
    }
    if (extras != null) {
      long ordinal = consumed - end + next;
      extras.moveTo(ordinal, ordinal == docStart);
    }
    return nextBuffered();
  }

  /** Whether {@link #nextBuffered} can stand for {@link #next()}, and is short enough to inline. */
  public boolean hasBuffered() {
    return next < end && extras == null;
  }

  /** See {@link #hasBuffered}. */
  public int nextBuffered() {
    return sums[next++] - origin;
  }

  /** Of the position that was read last, or -1 if offsets are not read. */
  public int startOffset() {
    return extras == null ? -1 : extras.startOffset;
  }

  /** Of the position that was read last, or -1 if offsets are not read. */
  public int endOffset() {
    return extras == null ? -1 : extras.endOffset;
  }

  /** Of the position that was read last, if it has one and payloads are read. */
  public @Nullable BytesRef payload() throws IOException {
    return extras == null ? null : extras.payload();
  }
}
