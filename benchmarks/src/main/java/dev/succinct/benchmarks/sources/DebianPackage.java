package dev.succinct.benchmarks.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** A {@code .deb} file. Reading one needs none of Debian's tools; downloading one needs apt. */
public record DebianPackage(Path file) {
  /** The package in {@code file}, or if that is null, a download of the package {@code name}. */
  public static DebianPackage of(@Nullable Path file, String name, String corpus)
      throws IOException {
    if (file != null && !Files.isRegularFile(file)) {
      throw new UserException(file + ": no such file");
    }
    String advice =
        "run apt-get update, or get Debian 12's %s package and run: benchmarks/run fetch %s --from FILE.deb"
            .formatted(name, corpus);
    DebianPackage found = new DebianPackage(file == null ? Apt.download(name, advice) : file);
    Suite.progress("Unpacking %s ...", name);
    return found;
  }

  /** Takes a file of an archive, as the match of its path and its text. */
  interface Member {
    void accept(MatchResult path, String text) throws IOException;
  }

  /** Reads the files whose paths match {@code members}, in the tar archive {@code regex}. */
  void readArchive(String regex, Pattern members, Member reader) throws IOException {
    read(
        regex,
        in -> {
          TarArchiveInputStream tar = tar(in);
          for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
            Matcher path = members.matcher(entry.getName());
            if (entry.isFile() && path.matches()) {
              reader.accept(path, new String(tar.readAllBytes(), UTF_8));
            }
          }
        });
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

  private static TarArchiveInputStream tar(InputStream compressed) throws IOException {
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
