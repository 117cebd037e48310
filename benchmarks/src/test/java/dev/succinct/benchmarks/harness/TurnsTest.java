package dev.succinct.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TurnsTest {
  @TempDir Path temp;

  @Test
  void eachWaitsForTheOneBefore() throws IOException, InterruptedException {
    Path folder = Files.createDirectory(temp.resolve("a name with spaces"));
    List<Integer> order = Collections.synchronizedList(new ArrayList<>());
    List<Thread> threads = new ArrayList<>();
    for (int jvm : new int[] {2, 1, 0}) {
      Turns turns = new Turns(Turns.options(folder, jvm, 3));
      Thread thread =
          new Thread(
              () -> {
                for (int i = 0; i < 3; i++) {
                  turns.beforeIteration(null, null);
                  order.add(jvm);
                  turns.afterIteration(null, null, null);
                }
              });
      thread.start();
      threads.add(thread);
    }
    Turns.start(folder);
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(List.of(0, 1, 2, 0, 1, 2, 0, 1, 2), order);
  }

  @Test
  void noneWaitsForOneThatHasFailed() throws IOException {
    Turns.start(temp);
    Turns.abandon(temp);
    Turns second = new Turns(Turns.options(temp, 1, 2));
    assertThrows(IllegalStateException.class, () -> second.beforeIteration(null, null));
  }
}
