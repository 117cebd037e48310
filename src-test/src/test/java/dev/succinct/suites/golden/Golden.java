package dev.succinct.suites.golden;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** One zipped index that a release wrote. A released one is never replaced. */
record Golden(String release, String codec, Mode mode, boolean table) {
  static final String FIRST_RELEASE = "0.1.0";
  static final String LATEST_RELEASE = "0.2.0";

  /** The tables, or else the texts, that the running Lucene can read. */
  static List<Golden> all(boolean table) {
    List<Golden> all = new ArrayList<>();
    for (LuceneRelease lucene : LuceneRelease.values()) {
      for (Mode mode : Mode.values()) {
        if (!table && lucene != LuceneRelease.V10_3) {
          all.add(new Golden(FIRST_RELEASE, lucene.spiName(), mode, false));
        }
        all.add(new Golden(LATEST_RELEASE, lucene.spiName(), mode, table));
      }
      if (lucene.spiName().equals(new SuccinctCodec().getName())) {
        break;
      }
    }
    return all;
  }

  String fileName() {
    return (release.equals(FIRST_RELEASE) ? "" : release + "/")
        + codec
        + "-"
        + mode.name().toLowerCase(Locale.ROOT)
        + (table ? "-table.zip" : ".zip");
  }

  Path unpack(Path folder) throws IOException {
    String resource = "/golden/" + fileName();
    InputStream in = Golden.class.getResourceAsStream(resource);
    try (ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(in, resource))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, folder.resolve(entry.getName()));
      }
    }
    return folder;
  }
}
