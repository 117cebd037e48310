package dev.succinct.benchmarks.dynamic;

import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads sets as the Roaring projects publish them: a text file of ascending integers for each. */
final class SetFiles {
  private static final String SEPARATORS = ",;\"\uFEFF";

  private SetFiles() {}

  /** The sets that are not empty, from a zip of such files, a folder of them, or one. */
  static List<int[]> read(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new UserException(path + ": no such file");
    }
    List<int[]> sets = new ArrayList<>();
    if (Files.isDirectory(path)) {
      try (Stream<Path> files = Files.list(path)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          if (!isHidden(file.getFileName().toString())) {
            readFile(file, sets);
          }
        }
      }
    } else {
      readFile(path, sets);
    }
    sets.removeIf(keys -> keys.length == 0);
    if (sets.isEmpty()) {
      throw new UserException(path + " holds no keys");
    }
    return sets;
  }

  private static void readFile(Path file, List<int[]> sets) throws IOException {
    try {
      if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
        sets.add(parse(file.toString(), Files.newInputStream(file)));
        return;
      }
      // Any bytes are a name in this charset, and a zip marks the names that are UTF-8.
      try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (!entry.isDirectory() && !isHidden(entry.getName())) {
            sets.add(parse(file + ": " + entry.getName(), zip.getInputStream(entry)));
          }
        }
      }
    } catch (ZipException | EOFException e) {
      throw new UserException(file + ": the compressed data is damaged or cut short", e);
    }
  }

  /** File managers leave these in folders and zips. */
  private static boolean isHidden(String name) {
    return name.startsWith(".", name.lastIndexOf('/') + 1);
  }

  private static int[] parse(String name, InputStream bytes) throws IOException {
    IntStream.Builder keys = IntStream.builder();
    try (bytes;
        Reader text = decode(bytes)) {
      long last = -1;
      long key = -1;
      for (int c = 0, line = 1; c >= 0; line += c == '\n' ? 1 : 0) {
        c = text.read();
        if (c >= '0' && c <= '9') {
          key = Math.max(0, key) * 10 + (c - '0');
          if (key >= Integer.MAX_VALUE) {
            throw refusal(name, line, "a key is above " + (Integer.MAX_VALUE - 1));
          }
        } else if (c >= 0 && !isSeparator(c)) {
          throw refusal(name, line, "expected a digit or a comma, not U+%04X".formatted(c));
        } else if (key >= 0) {
          if (key <= last) {
            throw refusal(name, line, "keys must ascend, but " + key + " follows " + last);
          }
          keys.add((int) key);
          last = key;
          key = -1;
        }
      }
    }
    return keys.build().toArray();
  }

  private static boolean isSeparator(int c) {
    return SEPARATORS.indexOf(c) >= 0 || Character.isWhitespace(c);
  }

  private static UserException refusal(String name, int line, String cause) {
    return new UserException(name + ": line " + line + ": " + cause);
  }

  private static Reader decode(InputStream bytes) throws IOException {
    InputStream raw = new BufferedInputStream(bytes);
    raw.mark(2);
    boolean gzip = (raw.read() | raw.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    raw.reset();
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(gzip ? new GZIPInputStream(raw) : raw)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    Charset charset =
        in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : StandardCharsets.UTF_8;
    return new BufferedReader(new InputStreamReader(in, charset));
  }
}
