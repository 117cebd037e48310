package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a few bytes of a region. A read from an array costs a third of one from a mapped file,
 * so while reads move forward in short steps it copies more and more ahead, and else as little as
 * it can.
 */
public final class ReadAhead {
  /** The most bytes that it copies unasked. */
  public static final int MAX_BYTES = 2048;

  /** Up to this many bytes are quicker to read as longs than to copy. */
  private static final int FEW_BYTES = 48;

  /** Copying this many bytes in vain costs about as much as another call. */
  private static final int NEAR_BYTES = 768;

  private final Region region;
  private final RandomAccessInput in;
  private @Nullable IndexInput stream;
  private int ahead;

  /** Bytes {@code [start, end)} of the region, followed by {@link Bits#PADDING} of no meaning. */
  public byte[] bytes = new byte[FEW_BYTES + Bits.PADDING];

  public long start;
  public long end;

  /** Has no bytes yet. */
  public ReadAhead(Region region) throws IOException {
    this.region = region;
    in = region.open();
  }

  /** Makes sure that it has the {@code length} bytes from {@code at}. */
  public void require(long at, int length) throws IOException {
    if (at < start || at + length > end) {
      copy(at, length);
    }
  }

  /** The long at a byte of the region, for a search that jumps. The copy stays as it is. */
  public long peek(long at) throws IOException {
    return in.readLong(at);
  }

  private void copy(long at, int length) throws IOException {
    if (at < 0 || at + length > region.length()) {
      throw region.corrupt(length + " bytes at " + at + " are outside");
    }
    boolean near = at >= start && at - end < NEAR_BYTES;
    ahead = near ? Math.min(MAX_BYTES, 2 * ahead + Long.BYTES) : ahead / 4;
    int count = (int) Math.min(Math.max(length, ahead), region.length() - at);
    start = at;
    end = at;
    if (count <= FEW_BYTES) {
      for (int i = 0; i < count; i += Long.BYTES) {
        Bits.setWord(bytes, i, in.readLong(at + i));
      }
    } else {
      copyMany(at, count);
    }
    end = at + count;
  }

  private void copyMany(long at, int count) throws IOException {
    if (bytes.length < count + Bits.PADDING) {
      bytes = new byte[Math.max(count, MAX_BYTES) + Bits.PADDING];
    }
    IndexInput input = stream == null ? region.openStream() : stream;
    stream = input;
    input.seek(at);
    input.readBytes(bytes, 0, count);
  }
}
