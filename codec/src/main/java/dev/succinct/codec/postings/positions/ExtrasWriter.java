package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.CHUNK_SIZE;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;

/**
 * Writes the offsets and payloads of each chunk of positions, in a file that phrases never read.
 */
final class ExtrasWriter {
  /** The bits that store the width of a sequence's least value. */
  static final int FLOOR_WIDTH_BITS = 5;

  private final IndexOutput out;
  private final int[] startGaps = new int[CHUNK_SIZE];
  private final int[] offsetLengths = new int[CHUNK_SIZE];
  private final int[] payloadLengths = new int[CHUNK_SIZE];
  private final ByteBuffersDataOutput payloads = ByteBuffersDataOutput.newResettableInstance();
  private final byte[] bytes = new byte[3 * (IntCode.maxBytes(CHUNK_SIZE) + Long.BYTES)];
  private int count;
  private int lastStart;

  ExtrasWriter(IndexOutput out) {
    this.out = out;
  }

  long pointer() {
    return out.getFilePointer();
  }

  /** Adds the extras of the position that {@code postings} is on. */
  void add(PostingsEnum postings, Features features, boolean firstInDoc) throws IOException {
    if (features.offsets()) {
      int previous = firstInDoc ? 0 : lastStart;
      lastStart = postings.startOffset();
      int end = postings.endOffset();
      if (lastStart < previous || end < lastStart) {
        throw new CorruptIndexException(
            "offsets " + lastStart + " to " + end + " go backwards after " + previous, out);
      }
      startGaps[count] = lastStart - previous;
      offsetLengths[count] = end - lastStart;
    }
    if (features.payloads()) {
      BytesRef payload = postings.getPayload();
      payloadLengths[count] = payload == null ? 0 : payload.length;
      if (payload != null) {
        payloads.writeBytes(payload.bytes, payload.offset, payload.length);
      }
    }
    if (++count == CHUNK_SIZE) {
      flush(features);
    }
  }

  /** Ends the chunk. */
  void flush(Features features) throws IOException {
    if (count == 0) {
      return;
    }
    BitWriter writer = new BitWriter(bytes, 0);
    if (features.offsets()) {
      IntCode.writeNamed(writer, startGaps, count);
      writeLengths(writer, offsetLengths);
    }
    if (features.payloads()) {
      writeLengths(writer, payloadLengths);
    }
    int length = writer.finish();
    out.writeVInt(length);
    if (features.payloads()) {
      out.writeVLong(payloads.size());
    }
    out.writeBytes(bytes, length);
    payloads.copyTo(out);
    payloads.reset();
    count = 0;
  }

  /** Lengths are often all the same, so the least is written once and taken off each. */
  private void writeLengths(BitWriter writer, int[] lengths) {
    int floor = lengths[0];
    for (int i = 1; i < count; i++) {
      floor = Math.min(floor, lengths[i]);
    }
    for (int i = 0; i < count; i++) {
      lengths[i] -= floor;
    }
    writer.write(Bits.width(floor), FLOOR_WIDTH_BITS);
    writer.write(floor, Bits.width(floor));
    IntCode.writeNamed(writer, lengths, count);
  }
}
