package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.lucene.util.IOConsumer;

/** A {@code .deb} file. Reading one needs none of Debian's tools; downloading one needs apt. */
record DebianPackage(Path file) {
  /** Downloads a package, without installing it, into a folder that lasts until the JVM exits. */
  static DebianPackage download(String name, String corpus) throws IOException {
    Suite.progress("Downloading %s ...", name);
    Path folder = Cache.scratch();
    String advice =
        "run apt-get update, or get Debian 12's %s package and run: benchmarks/run fetch %s --from FILE.deb"
            .formatted(name, corpus);
    Path log = folder.resolve("log");
    Process apt;
    try {
      apt =
          new ProcessBuilder("apt-get", "-qq", "download", name)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new UserException("cannot start apt-get; " + advice, e);
    }
    try {
      apt.waitFor();
    } catch (InterruptedException e) {
      apt.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("while downloading " + name);
    }
    String said = String.join(" ", Files.readAllLines(log));
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> apt.exitValue() == 0 && file.toString().endsWith(".deb"))
          .findFirst()
          .map(DebianPackage::new)
          .orElseThrow(() -> new UserException("apt-get failed (" + said + "); " + advice));
    }
  }

  /** Reads the first file of the package whose path matches {@code regex}. */
  void read(String regex, IOConsumer<InputStream> reader) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(8);
      byte[] signature = in.readNBytes(8);
      in.reset();
      if (!ArArchiveInputStream.matches(signature, signature.length)) {
        throw new UserException(file + " is not a Debian package");
      }
      reader.accept(find(tar(find(new ArArchiveInputStream(in), "data\\.tar\\..*")), regex));
    }
  }

  /** Opens a compressed tar archive. */
  static TarArchiveInputStream tar(InputStream compressed) throws IOException {
    return new TarArchiveInputStream(
        new CompressorStreamFactory(true)
            .createCompressorInputStream(new BufferedInputStream(compressed)));
  }

  private InputStream find(ArchiveInputStream<?> archive, String regex) throws IOException {
    for (ArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
      if (entry.getName().matches(regex)) {
        return archive;
      }
    }
    throw new UserException(file + " is another package: it holds no " + regex);
  }
}
