package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.Contents;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes a format's file of keys, with a set for each field, in bounded memory.
 *
 * <p>Lucene finishes one of postings and doc values before it starts the other. So the second
 * compares each key of a field with what the first wrote for it, and if all are the same, writes
 * only where they are.
 */
public final class KeysWriter implements Closeable {
  /** A set of fewer bytes is not worth opening a second file for. */
  static final int MIN_BORROWED_BYTES = 256;

  private final SegmentWriteState state;
  private final KeyOwner owner;
  private final IndexOutput out;
  private final KeySetWriter sets;
  private final ByteBuffersDataOutput contents = new ByteBuffersDataOutput();

  /** The other owner's files by suffix, with null for one that does not exist. */
  private final Map<String, @Nullable KeyFile> lenders = new HashMap<>();

  private boolean closed;

  /** Whether a field has been started but not finished, as after an exception. */
  private boolean inField;

  private int fieldNumber;
  private long size;

  /** The other owner's keys, as long as they start with all that this field has been given. */
  private @Nullable Loan loan;

  private record Loan(String suffix, Keys keys, KeyCursor cursor) {}

  /** Creates the file. */
  public KeysWriter(SegmentWriteState state, KeyOwner owner, Mode mode) throws IOException {
    this.state = state;
    this.owner = owner;
    out =
        state.directory.createOutput(
            owner.fileName(state.segmentInfo, state.segmentSuffix), state.context);
    sets = new KeySetWriter(state, out, mode);
    boolean success = false;
    try {
      CodecUtil.writeIndexHeader(
          out,
          owner.codec,
          KeyOwner.VERSION_CURRENT,
          state.segmentInfo.getId(),
          state.segmentSuffix);
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(out);
      }
    }
  }

  /** Writes all keys of a field, which may be none, and returns their number. */
  public long write(FieldInfo field, BytesRefIterator keys) throws IOException {
    startField(field);
    for (BytesRef key = keys.next(); key != null; key = keys.next()) {
      add(key);
    }
    return finishField();
  }

  /** Starts the set of a field that has none in this file yet. */
  public void startField(FieldInfo field) throws IOException {
    inField = true;
    fieldNumber = field.number;
    size = 0;
    loan = null;
    String suffix = owner.other().likelySuffix(field);
    KeyFile lender = suffix == null || !KeyOwner.isPlain(suffix) ? null : lender(suffix);
    Keys keys = lender == null ? null : lender.own(field.number);
    // Larger blocks are slower to search, so FAST does not take those of COMPACT.
    if (suffix != null
        && keys != null
        && keys.layout.blocks().length() >= MIN_BORROWED_BYTES
        && keys.layout.blockShift() <= sets.blockShift()) {
      loan = new Loan(suffix, keys, keys.cursor());
    }
  }

  private @Nullable KeyFile lender(String suffix) throws IOException {
    if (!lenders.containsKey(suffix)) {
      KeyFile file;
      try {
        file =
            new KeyFile(
                state.directory, state.segmentInfo, suffix, owner.other(), IOContext.DEFAULT);
      } catch (NoSuchFileException | FileNotFoundException e) {
        // The other format is not ours, or comes second.
        file = null;
      }
      lenders.put(suffix, file);
    }
    return lenders.get(suffix);
  }

  /**
   * Adds a key above those before it.
   *
   * @throws IllegalArgumentException if it is not, or is longer than {@link Keys#MAX_LENGTH}
   */
  public void add(BytesRef key) throws IOException {
    if (loan != null && !key.equals(loan.cursor.next())) {
      endLoan(loan);
    }
    if (loan == null) {
      sets.add(key);
    }
    size++;
  }

  /** Copies the keys that did match, since the two sets have turned out to differ. */
  private void endLoan(Loan ended) throws IOException {
    loan = null;
    for (long ord = 0; ord < size; ord++) {
      sets.add(ended.cursor.seekExact(ord));
    }
  }

  /** Ends the field's set, and returns the number of its keys. */
  public long finishField() throws IOException {
    if (loan != null && loan.keys.size() != size) {
      endLoan(loan);
    }
    contents.writeVInt(fieldNumber + 1);
    if (loan == null) {
      contents.writeByte(KeyFile.OWN);
      sets.finish().write(contents);
    } else {
      contents.writeByte(KeyFile.BORROWED);
      contents.writeString(loan.suffix);
    }
    inField = false;
    return size;
  }

  /** Completes the file, unless a field was left unfinished. */
  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    IOUtils.close(this::finish, out, sets, () -> IOUtils.close(lenders.values()));
  }

  private void finish() throws IOException {
    if (!inField) {
      contents.writeVInt(0);
      Contents.write(out, contents);
    }
  }
}
