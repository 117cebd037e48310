package dev.succinct.fid.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.DynamicFid;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.zip.CRC32;

/** Reads any bytes as a stored set, with the checksum forged: they are refused, or give a set. */
public final class SerialFormFuzzer {
  private static final byte[] MAGIC_AND_VERSION = {'S', 'F', 'I', 'D', 1};

  private SerialFormFuzzer() {}

  /** The input that stands for a sound set. */
  static byte[] input(DynamicFid set) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    set.writeTo(new DataOutputStream(out));
    return Arrays.copyOfRange(out.toByteArray(), MAGIC_AND_VERSION.length, out.size() - 4);
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(MAGIC_AND_VERSION.length + data.length + Integer.BYTES);
    ByteArrayInputStream in =
        new ByteArrayInputStream(bytes.put(MAGIC_AND_VERSION).put(data).array());
    try {
      check(DynamicFid.readFrom(new DataInputStream(in)));
    } catch (CorruptFidException e) {
      if (e.getMessage().contains("checksum")) {
        int summed = bytes.capacity() - in.available() - Integer.BYTES;
        CRC32 checksum = new CRC32();
        checksum.update(bytes.array(), 0, summed);
        bytes.putInt(summed, (int) checksum.getValue());
        in.reset();
        check(DynamicFid.readFrom(new DataInputStream(in)));
      }
    }
  }

  private static void check(DynamicFid set) {
    PrimitiveIterator.OfInt keys = set.iterator();
    int stride = 1 + set.size() / 16;
    for (int i = 0, last = -1; i < set.size(); i++) {
      int key = keys.nextInt();
      assertTrue(key > last && key < set.universe());
      if (i % stride == 0) {
        assertEquals(key, set.select(i));
        assertTrue(set.delete(key) && set.insert(key));
        assertEquals(i, set.rank(key));
      }
      last = key;
    }
    assertFalse(keys.hasNext());
  }
}
