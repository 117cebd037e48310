package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** The order of floating-point operations is part of the format. These bytes must never change. */
class TreapGoldenTest {
  private static final String GOLDEN = "79b341798d1f e55ade63715441e35bd2d92c53b053fa3c34 de696f20";

  @Test
  void thisJvmWritesTheGoldenBytes() {
    assertEquals(GOLDEN, fingerprint());
  }

  @Test
  void soDoesTheInterpreter() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xint", "-cp", classPath, getClass().getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor());
    assertEquals(GOLDEN, output.lines().reduce("", (earlier, last) -> last));
  }

  public static void main(String[] args) {
    System.out.println(fingerprint());
  }

  /** A leaf, a small tree, and a checksum of sets that reach every formula. */
  private static String fingerprint() {
    Random random = new Random(2510);
    CRC32 checksum = new CRC32();
    int[] sizes = {1, 2, 3, 7, 16, 17, 18, 40, 128, 255, 256, 1000, 4096};
    for (int n : sizes) {
      for (int universe : new int[] {n + 1, 2 * n, 7 * n, 31 * n, 999 * n, Integer.MAX_VALUE}) {
        checksum.update(encode(SeededSets.uniform(random, n, universe), universe));
        checksum.update(encode(SeededSets.uniform(random, n, n + 1), universe));
      }
    }
    int[] squares = IntStream.range(0, 24).map(i -> i * i).toArray();
    return String.join(
        " ",
        HexFormat.of().formatHex(encode(new int[] {3, 141, 59_265}, 100_000)),
        HexFormat.of().formatHex(encode(squares, 600)),
        Long.toHexString(checksum.getValue()));
  }

  private static byte[] encode(int[] keys, int universe) {
    byte[] bytes = new byte[4 * keys.length + Bits.PADDING];
    return Arrays.copyOf(bytes, new TreapCoding().encode(keys, keys.length, universe, bytes, 0));
  }
}
