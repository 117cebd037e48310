package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.docs.BlockFid;
import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.docs.DocsWriter;
import dev.succinct.codec.postings.docs.FlatBitmap;
import dev.succinct.codec.postings.docs.FlatFid;
import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.freqs.Freqs;
import dev.succinct.codec.postings.impacts.ListImpacts;
import dev.succinct.codec.postings.positions.PositionGroups;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.Fid;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the streams of one list at a time, and points reused readers at them. Nothing is read until
 * a stream is asked for. A long list's pointer leads to its header, which follows its streams and
 * gives their lengths from last to first.
 */
final class StoredList {
  final InputFiles files;
  final int maxDoc;
  final ListRef ref = new ListRef();
  final FileWindow file;
  private Features features = Features.DOCS;

  private @Nullable DocBlock block;
  private @Nullable FlatBitmap bitmap;
  private @Nullable ByteCursor cursor;

  /** Whether the reader of the docs is on this list, and the starts below are known. */
  private boolean open;

  private long impactsStart;
  private long freqsStart;
  private long groupsStart;
  private long docsStart;

  StoredList(InputFiles files) throws IOException {
    this.files = files;
    maxDoc = files.maxDoc();
    file = files.window(DataFile.DOCS);
  }

  void reset(ListRef list, Features listFeatures) throws IOException {
    ref.copyFrom(list);
    features = listFeatures;
    open = false;
    if (!features.freqs()) {
      ref.totalTermFreq = ref.docFreq;
    }
    files.checkTerm(ref.docFreq, ref.totalTermFreq, ref.onlyDoc);
  }

  boolean isLong() {
    return ref.docFreq > BLOCK_SIZE;
  }

  boolean isFlat() {
    return isLong() && ref.coding == DocsWriter.FLAT;
  }

  /** The docs of a list that is not flat. */
  DocBlock block() throws IOException {
    open();
    return requireNonNull(block);
  }

  /** The docs of a flat list. */
  FlatBitmap bitmap() throws IOException {
    open();
    return requireNonNull(bitmap);
  }

  private DocBlock blockReader() {
    if (block == null) {
      block = new DocBlock(file, maxDoc);
    }
    return block;
  }

  private ByteCursor cursorOn(long start, long end) throws IOException {
    if (cursor == null) {
      cursor = new ByteCursor(file);
    }
    cursor.moveTo(start, end);
    return cursor;
  }

  private void open() throws IOException {
    if (open) {
      return;
    }
    if (isLong()) {
      readHeader();
    } else if (ref.docFreq == 1) {
      blockReader().resetToDoc(ref.onlyDoc);
    } else {
      int freqBytes = Freqs.maxShortBytes(ref.docFreq, ref.totalTermFreq);
      blockReader()
          .resetToShort(
              ref.docsStart, ref.docFreq, DocBlock.SHORT_CODINGS.get(ref.coding), freqBytes);
    }
    open = true;
  }

  private void readHeader() throws IOException {
    ByteCursor header = cursorOn(ref.docsStart, file.end());
    long parameter = header.readVLong();
    if (ref.coding == DocsWriter.FLAT) {
      if (bitmap == null) {
        bitmap = new FlatBitmap(file, maxDoc);
      }
      bitmap.resetToBefore(ref.docsStart, ref.docFreq, parameter);
      docsStart = bitmap.start();
    } else if (ref.coding == DocsWriter.BLOCKS) {
      blockReader().resetToBlocksBefore(ref.docsStart, ref.docFreq, parameter);
      docsStart = blockReader().start();
    } else {
      throw file.corrupt("a long list has the unknown coding " + ref.coding);
    }
    // The reader of each stream checks its range.
    groupsStart = docsStart - (features.positions() ? header.readVLong() : 0);
    freqsStart = groupsStart - (features.freqs() ? header.readVLong() : 0);
    impactsStart = freqsStart - (features.freqs() ? header.readVLong() : 0);
  }

  /** Tells {@code freqs}, which has been reset to this list, where to read. */
  void connect(Freqs freqs) throws IOException {
    if (ref.docFreq > 1 && ref.totalTermFreq > ref.docFreq) {
      if (isLong()) {
        open();
        freqs.readFrom(freqsStart, groupsStart);
      } else {
        freqs.readFrom(block());
      }
    }
  }

  /** Tells {@code groups}, which has been reset to this list, where to read. */
  void connect(PositionGroups groups) throws IOException {
    if (isLong()) {
      open();
      groups.readFrom(cursorOn(groupsStart, docsStart), features);
    }
  }

  /** A new reader of the score bounds, if the list stores any. */
  @Nullable ListImpacts impacts() throws IOException {
    if (!isLong() || !features.freqs()) {
      return null;
    }
    open();
    return new ListImpacts(file, impactsStart, freqsStart, ref.docFreq, maxDoc);
  }

  /** The docs as a set, which does not depend on this object. */
  Fid fid() {
    InputFiles segment = files;
    ListRef list = (ListRef) ref.clone();
    return isFlat()
        ? new FlatFid(maxDoc, list.docFreq, () -> docsOf(segment, list).bitmap())
        : new BlockFid(maxDoc, list.docFreq, () -> docsOf(segment, list).block());
  }

  private static StoredList docsOf(InputFiles files, ListRef ref) throws IOException {
    StoredList list = new StoredList(files);
    list.reset(ref, Features.DOCS);
    return list;
  }
}
