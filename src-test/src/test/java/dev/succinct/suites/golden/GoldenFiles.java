package dev.succinct.suites.golden;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** The zipped golden indexes, named by codec and mode. A released one is never replaced. */
public final class GoldenFiles {
  private GoldenFiles() {}

  /** Writes the golden indexes of the codec on the class path into the folder {@code args[0]}. */
  public static void main(String[] args) throws IOException {
    for (Mode mode : Mode.values()) {
      Codec codec = new SuccinctCodec(mode);
      Path file = Path.of(args[0], name(codec.getName(), mode));
      try (Directory directory = new ByteBuffersDirectory();
          ZipOutputStream zip =
              new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
        GoldenContent.writeWithUpdates(directory, codec);
        for (String name : directory.listAll()) {
          try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
            byte[] bytes = new byte[(int) in.length()];
            in.readBytes(bytes, 0, bytes.length);
            zip.putNextEntry(new ZipEntry(name));
            zip.write(bytes);
          }
        }
      }
    }
  }

  static Path unpack(String codec, Mode mode, Path folder) throws IOException {
    String resource = "/golden/" + name(codec, mode);
    InputStream in = GoldenFiles.class.getResourceAsStream(resource);
    try (ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(in, resource))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, folder.resolve(entry.getName()));
      }
    }
    return folder;
  }

  private static String name(String codec, Mode mode) {
    return codec + "-" + mode.name().toLowerCase(Locale.ROOT) + ".zip";
  }
}
