package dev.succinct.codec.livedocs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.FixedBitSet;

/**
 * A Jazzer target for the body of a live-docs file, as if its checksums had been forged. The input
 * is {@code maxDoc - 1} in two bytes, and then the body.
 */
public final class LiveDocsFuzzer {
  private LiveDocsFuzzer() {}

  /** The input that stands for a sound file. */
  static byte[] input(FixedBitSet deleted) throws IOException {
    byte[] body = LiveDocsCoding.encode(deleted);
    return ByteBuffer.allocate(2 + body.length)
        .putChar((char) (deleted.length() - 1))
        .put(body)
        .array();
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    accepts(data);
  }

  /** Whatever is accepted must be a set of the segment's docs that can be written again. */
  static boolean accepts(byte[] data) throws IOException {
    if (data.length < 3) {
      return false;
    }
    int maxDoc = ByteBuffer.wrap(data).getChar() + 1;
    byte[] body = Arrays.copyOfRange(data, 2, data.length);
    int end = body.length - Integer.BYTES;
    if (body[0] != LiveDocsCoding.BITMAP && end > 0) {
      CRC32 checksum = new CRC32();
      checksum.update(body, 1, end - 1);
      ByteBuffer.wrap(body).putInt(end, (int) checksum.getValue());
    }
    FixedBitSet deleted;
    try {
      deleted = LiveDocsCoding.decode(body, maxDoc, "fuzz");
    } catch (CorruptIndexException refused) {
      return false;
    }
    assertEquals(maxDoc, deleted.length());
    new SetBits(deleted).forEachRemaining((int doc) -> assertTrue(doc < maxDoc));
    assertEquals(deleted, LiveDocsCoding.decode(LiveDocsCoding.encode(deleted), maxDoc, "again"));
    return true;
  }
}
