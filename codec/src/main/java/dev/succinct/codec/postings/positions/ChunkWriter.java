package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.CHUNK_SIZE;
import static dev.succinct.codec.postings.files.ListFormat.SMALL_CHUNK;

import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.fid.block.BitWriter;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;

/** Writes position gaps in chunks, each in the code that suits it, for {@link ChunkReader}. */
final class ChunkWriter {
  private final int[] chunk = new int[CHUNK_SIZE];
  private final byte[] bytes = new byte[IntCode.maxBytes(CHUNK_SIZE)];
  private final BitWriter writer = new BitWriter(bytes, 0);

  /** Writes {@code n} gaps. Only the last call for a group may leave a chunk short. */
  void write(DataOutput out, int[] gaps, int n) throws IOException {
    for (int from = 0; from < n; from += CHUNK_SIZE) {
      int count = Math.min(CHUNK_SIZE, n - from);
      if (from > 0) {
        System.arraycopy(gaps, from, chunk, 0, count);
      }
      IntCode.writeNamed(writer, from == 0 ? gaps : chunk, count);
      int length = writer.finish();
      if (count > SMALL_CHUNK) {
        out.writeVInt(length);
      }
      out.writeBytes(bytes, length);
    }
  }
}
