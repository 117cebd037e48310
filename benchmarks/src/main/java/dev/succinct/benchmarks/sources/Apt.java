package dev.succinct.benchmarks.sources;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Fetches from the package sources that apt is configured with. It installs nothing. */
final class Apt {
  private Apt() {}

  /** Downloads a package into a folder that lasts until the JVM exits. */
  static Path download(String name, String advice) throws IOException {
    Suite.progress("Downloading %s ...", name);
    Path folder = Cache.scratch();
    run(folder, advice, "download", name);
    return find(folder, ".*\\.deb", advice);
  }

  /** Downloads the package lists, with English descriptions, and leaves the system's own alone. */
  static Path lists(String advice) throws IOException {
    Suite.progress("Downloading the package lists ...");
    Path folder = Cache.scratch();
    Files.createDirectory(folder.resolve("partial"));
    Path config =
        Files.writeString(
            Cache.scratch().resolve("apt.conf"),
            """
            #clear APT::Update;
            #clear Acquire::Languages;
            Acquire::Languages "en";
            Acquire::GzipIndexes "false";
            Dir::Cache::pkgcache "";
            Dir::Cache::srcpkgcache "";
            """);
    run(folder, advice, "-c", config.toString(), "-o", "Dir::State::Lists=" + folder, "update");
    return folder;
  }

  /** The first file of a folder whose name matches {@code regex}. */
  static Path find(Path folder, String regex, String advice) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches(regex))
          .min(Comparator.naturalOrder())
          .orElseThrow(() -> new UserException("found no file named " + regex + "; " + advice));
    }
  }

  private static void run(Path folder, String advice, String... arguments) throws IOException {
    Path log = Cache.scratch().resolve("log");
    Process apt;
    try {
      apt =
          new ProcessBuilder(
                  Stream.concat(Stream.of("apt-get", "-qq"), Stream.of(arguments)).toList())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new UserException("cannot start apt-get; " + advice, e);
    }
    try {
      if (apt.waitFor() != 0) {
        String said = String.join(" ", Files.readAllLines(log));
        throw new UserException("apt-get failed (" + said + "); " + advice);
      }
    } catch (InterruptedException e) {
      apt.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("while waiting for apt-get");
    }
  }
}
