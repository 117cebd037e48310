package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.CHUNK_SIZE;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.ints.IntCursor;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads the offsets and payloads of one group of docs; see {@link ExtrasWriter}. */
final class ExtrasReader {
  private final FileWindow file;
  private final IntCursor cursor = new IntCursor();
  private final int[] startGaps = new int[CHUNK_SIZE];
  private final int[] offsetLengths = new int[CHUNK_SIZE];
  private final int[] payloadLengths = new int[CHUNK_SIZE];
  private final BytesRef payload = new BytesRef();
  private boolean hasOffsets;
  private boolean hasPayloads;
  private long groupPositions;
  private long nextChunk;

  /** Among the group's positions: the first of the next chunk. */
  private long nextChunkFirst;

  /** The current position's index in its chunk, and where its payload starts. */
  private int index;

  private long payloadStart;

  int startOffset;
  int endOffset;

  ExtrasReader(FileWindow file) {
    this.file = file;
  }

  void startGroup(Features features, long start, long positions) {
    hasOffsets = features.offsets();
    hasPayloads = features.payloads();
    groupPositions = positions;
    nextChunk = start;
    nextChunkFirst = 0;
    startOffset = -1;
    endOffset = -1;
  }

  /** Moves forward to the group's {@code ordinal}-th position. */
  void moveTo(long ordinal, boolean firstInDoc) throws IOException {
    while (ordinal >= nextChunkFirst) {
      nextChunk(ordinal < nextChunkFirst + CHUNK_SIZE);
    }
    int target = (int) (ordinal % CHUNK_SIZE);
    for (; index < target; index++) {
      // Unsigned, so that a damaged length cannot move the start back out of the chunk.
      payloadStart += Integer.toUnsignedLong(payloadLengths[index]);
    }
    if (hasOffsets) {
      startOffset = (firstInDoc ? 0 : startOffset) + startGaps[index];
      endOffset = startOffset + offsetLengths[index];
    }
  }

  /** Payload bytes are read only here, so a caller that wants few pays for few. */
  @Nullable BytesRef payload() throws IOException {
    int length = payloadLengths[index];
    if (!hasPayloads || length == 0) {
      return null;
    }
    if (length < 0 || length > nextChunk - payloadStart) {
      throw file.corrupt("a payload of " + length + " bytes is outside its chunk");
    }
    payload.bytes = ArrayUtil.grow(payload.bytes, length);
    payload.offset = 0;
    payload.length = length;
    file.at(payloadStart).readBytes(payload.bytes, 0, length);
    return payload;
  }

  private void nextChunk(boolean decode) throws IOException {
    int count = (int) Math.min(CHUNK_SIZE, groupPositions - nextChunkFirst);
    IndexInput in = file.at(nextChunk);
    long length = file.readLength();
    long payloadBytes = hasPayloads ? file.readLength() : 0;
    long start = in.getFilePointer();
    file.checkRange(start, length + payloadBytes);
    payloadStart = start + length;
    nextChunk = payloadStart + payloadBytes;
    nextChunkFirst += CHUNK_SIZE;
    index = 0;
    if (decode) {
      file.load(start, length);
      try {
        decode(count);
      } catch (IndexOutOfBoundsException e) {
        throw file.corrupt("a chunk of offsets or payloads does not decode", e);
      }
    }
  }

  private void decode(int count) {
    int bit = 0;
    if (hasOffsets) {
      cursor.resetNamed(file.bytes(), bit, count);
      cursor.readAll(startGaps, count, 0);
      bit = readLengths(cursor.end(), offsetLengths, count);
    }
    if (hasPayloads) {
      readLengths(bit, payloadLengths, count);
    }
  }

  private int readLengths(int bit, int[] lengths, int count) {
    int width = Bits.read(file.bytes(), bit, ExtrasWriter.FLOOR_WIDTH_BITS);
    bit += ExtrasWriter.FLOOR_WIDTH_BITS;
    int floor = Bits.read(file.bytes(), bit, width);
    cursor.resetNamed(file.bytes(), bit + width, count);
    cursor.readAll(lengths, count, floor);
    return cursor.end();
  }
}
