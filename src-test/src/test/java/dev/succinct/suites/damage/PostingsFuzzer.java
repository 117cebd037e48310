package dev.succinct.suites.damage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * A Jazzer target for the readers of a whole segment: terms, doc values, and lists with their
 * impacts, positions, offsets and payloads. Each four bytes of input change one byte of the {@link
 * SmallIndex}.
 */
public final class PostingsFuzzer {
  /** Well above what a whole read allocates, and well below what a wild length asks for. */
  private static final long MAX_BYTES = 32 << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private PostingsFuzzer() {}

  /** Reads the whole index, so that loading classes does not count as allocation later. */
  public static void fuzzerInitialize() throws IOException {
    assertEquals(0, FullRead.of(SmallIndex.with(SmallIndex.FILES)));
  }

  /** The input that turns the bits of {@code mask} at that place. */
  static byte[] edit(int region, int offset, int mask) {
    return new byte[] {(byte) region, (byte) (offset >>> 8), (byte) offset, (byte) mask};
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    read(data);
  }

  /** Returns how many reads noticed the damage. */
  static int read(byte[] edits) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (ByteBuffer in = ByteBuffer.wrap(edits); in.remaining() >= 4; ) {
      Region region = Region.ALL.get(Byte.toUnsignedInt(in.get()) % Region.ALL.size());
      byte[] file = files.computeIfAbsent(region.file(), f -> SmallIndex.FILES.get(f).clone());
      file[region.start() + in.getChar() % region.length()] ^= in.get();
    }
    long before = THREADS.getCurrentThreadAllocatedBytes();
    int noticed = FullRead.of(SmallIndex.with(files));
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < MAX_BYTES, () -> "allocated " + bytes + " bytes");
    return noticed;
  }
}
