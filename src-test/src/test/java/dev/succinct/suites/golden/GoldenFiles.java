package dev.succinct.suites.golden;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Writes the golden indexes of a new release. It replaces no file. */
public final class GoldenFiles {
  private GoldenFiles() {}

  /** Writes those of the codec on the class path under the folder {@code args[0]}. */
  public static void main(String[] args) throws IOException {
    for (Mode mode : Mode.values()) {
      Codec codec = new SuccinctCodec(mode);
      for (boolean table : new boolean[] {false, true}) {
        Golden golden = new Golden(Golden.LATEST_RELEASE, codec.getName(), mode, table);
        try (Directory directory = new ByteBuffersDirectory()) {
          if (table) {
            GoldenTable.write(directory, codec);
          } else {
            GoldenContent.writeWithUpdates(directory, codec);
          }
          zip(directory, Path.of(args[0], golden.fileName()));
        }
      }
    }
  }

  private static void zip(Directory directory, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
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
