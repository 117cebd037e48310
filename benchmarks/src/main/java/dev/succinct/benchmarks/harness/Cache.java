package dev.succinct.benchmarks.harness;

import dev.succinct.fid.Fid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.io.FileUtils;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/**
 * Downloads and built indexes, kept between runs in {@code $SUCCINCT_CACHE} or else in {@code
 * succinct-postings} under the user's cache folder. Any of it may be deleted between runs.
 */
public final class Cache {
  private Cache() {}

  /** The cache folder. */
  public static Path root() {
    String own = System.getProperty("succinct.cache", System.getenv("SUCCINCT_CACHE"));
    if (own != null && !own.isEmpty()) {
      return Path.of(own).toAbsolutePath();
    }
    String shared = System.getenv("XDG_CACHE_HOME");
    return shared != null && !shared.isEmpty()
        ? Path.of(shared, "succinct-postings")
        : Path.of(System.getProperty("user.home"), ".cache", "succinct-postings");
  }

  /** The folder of that name, which {@code fill} makes if it is missing. It appears whole. */
  public static Path folder(String name, IOConsumer<Path> fill) throws IOException {
    Path folder = root().resolve(name);
    if (!Files.isDirectory(folder)) {
      Path scratch = scratch();
      try {
        fill.accept(scratch);
        Files.createDirectories(folder.getParent());
        if (!Files.isDirectory(folder)) {
          Files.move(scratch, folder, StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        IOUtils.rm(scratch);
      }
    }
    return folder;
  }

  /** Like {@link #folder}, for what our codec wrote: each build of the codec gets its own. */
  public static Path folderOfThisCodec(String name, IOConsumer<Path> fill) throws IOException {
    return folder("by-codec/" + checksum(codec()) + "/" + name, fill);
  }

  /** A new empty folder, which is deleted when the JVM exits. */
  public static Path scratch() throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(root().resolve("tmp")), "run");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
    return folder;
  }

  /** The jar or the folder that the codec's classes were loaded from. */
  private static Path codec() {
    return FileUtils.toFile(Fid.class.getProtectionDomain().getCodeSource().getLocation()).toPath();
  }

  static String checksum(Path jar) throws IOException {
    CRC32 checksum = new CRC32();
    try (Stream<Path> files = Files.walk(jar)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        checksum.update(Files.readAllBytes(file));
      }
    }
    return String.format(Locale.ROOT, "%08x", checksum.getValue());
  }
}
