package dev.succinct.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An index that another build of the codec wrote is never measured. */
class CacheTest {
  @Test
  void anyChangedClassGivesAnotherKey(@TempDir Path classes) throws IOException {
    Path nested = Files.createDirectories(classes.resolve("a/b")).resolve("C.class");
    String before = Cache.checksum(Files.writeString(nested, "one").getParent().getParent());
    assertEquals(before, Cache.checksum(classes));
    Files.writeString(nested, "two");
    assertNotEquals(before, Cache.checksum(classes));
  }
}
