package dev.succinct.fid.fuzz;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzz targets, which hold the assertions, on damaged copies of sound inputs. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SeededFuzzTest {
  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource
  void blocks(Coding coding) {
    for (int round = 0; round < SeededSets.rounds(200); round++) {
      int n = 1 + SeededSets.logUniform(random, 500);
      boolean small = coding == Coding.BITMAP || coding == Coding.PACKED;
      int universe = universe(n, small ? 20_000 : Integer.MAX_VALUE);
      int[] keys = SeededSets.anyShape(random, n, universe);
      byte[] sound =
          BlockFuzzer.input(coding, keys, universe, random.nextInt(n), random.nextInt(universe));
      for (int copy = 0; copy < 20; copy++) {
        BlockFuzzer.fuzzerTestOneInput(damage(sound));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void serialForm(Mode mode) throws IOException {
    for (int round = 0; round < SeededSets.rounds(100); round++) {
      int n = SeededSets.logUniform(random, 3000);
      int universe = universe(n, Integer.MAX_VALUE);
      int[] keys = SeededSets.anyShape(random, n, universe);
      byte[] sound =
          SerialFormFuzzer.input(DynamicFid.of(universe, mode, Arrays.stream(keys).iterator()));
      for (int copy = 0; copy < 20; copy++) {
        SerialFormFuzzer.fuzzerTestOneInput(damage(sound));
      }
    }
  }

  @Test
  void roundTrips() {
    for (int round = 0; round < SeededSets.rounds(600); round++) {
      byte[] data = new byte[SeededSets.logUniform(random, 600)];
      random.nextBytes(data);
      RoundTripFuzzer.fuzzerTestOneInput(data);
    }
  }

  private int universe(int n, int most) {
    return n + SeededSets.logUniform(random, most - n);
  }

  private byte[] damage(byte[] sound) {
    byte[] bytes = sound.clone();
    int from = random.nextInt(bytes.length);
    int to = from + 1 + SeededSets.logUniform(random, bytes.length - from - 1);
    switch (random.nextInt(5)) {
      case 0 -> Arrays.fill(bytes, from, to, (byte) 0);
      case 1 -> Arrays.fill(bytes, from, to, (byte) -1);
      case 2 -> System.arraycopy(sound, random.nextInt(from + 1), bytes, from, to - from);
      case 3 -> bytes[from] ^= (byte) (1 << random.nextInt(8));
      default -> {
        return Arrays.copyOf(bytes, from);
      }
    }
    return bytes;
  }
}
