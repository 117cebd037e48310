package dev.succinct.benchmarks.input;

import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a user's text file, however it was saved. */
final class TextFile {
  /** Stands for bytes that do not decode, so that the error can name their line. */
  private static final String UNDECODABLE = "\uFFFF";

  private static final int SNIFFED_BYTES = 8192;

  private TextFile() {}

  /**
   * Hands out each line, with accents composed. The file may be gzipped. A byte-order mark decides
   * the encoding; without one it is {@code encoding}, or UTF-8 if that is null.
   */
  static void read(Path file, @Nullable Charset encoding, IOConsumer<String> consumer)
      throws IOException {
    if (!Files.exists(file)) {
      throw new UserException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new UserException(file + " is a folder; for a Lucene index use --index");
    }
    if (!Files.isReadable(file)) {
      throw new UserException(file + ": permission denied");
    }
    try (InputStream raw = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      BOMInputStream in =
          BOMInputStream.builder()
              .setInputStream(gunzipped(raw))
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8,
                  ByteOrderMark.UTF_16LE,
                  ByteOrderMark.UTF_16BE,
                  ByteOrderMark.UTF_32LE,
                  ByteOrderMark.UTF_32BE)
              .get();
      Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : encoding;
      readLines(file, new BufferedInputStream(in), charset, consumer);
    } catch (ZipException | EOFException e) {
      throw new UserException(file + ": the gzip data is damaged or cut short", e);
    }
  }

  private static InputStream gunzipped(InputStream in) throws IOException {
    in.mark(2);
    boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    return gzip ? new GZIPInputStream(in) : in;
  }

  private static void readLines(
      Path file, InputStream in, @Nullable Charset known, IOConsumer<String> consumer)
      throws IOException {
    Charset charset = known == null ? StandardCharsets.UTF_8 : known;
    // A binary file may have no line end at all, so look before reading a whole line.
    in.mark(SNIFFED_BYTES);
    String start = new String(in.readNBytes(SNIFFED_BYTES), charset);
    if (start.startsWith("PK\3\4")) {
      throw new UserException(file + " is a zip file or a workbook; unpack it, or save it as CSV");
    }
    rejectBinary(file, start, 1);
    in.reset();
    BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                in,
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(UNDECODABLE)));
    long number = 1;
    for (String line; (line = lines.readLine()) != null; number++) {
      rejectBinary(file, line, number);
      if (line.contains(UNDECODABLE)) {
        throw new UserException(
            "%s: line %d is not valid %s; name the file's encoding, as in --encoding windows-1252"
                .formatted(file, number, charset));
      }
      // Files that were joined end to end have a byte-order mark at each seam.
      consumer.accept(Normalizer.normalize(line.replace("\uFEFF", ""), Normalizer.Form.NFC));
    }
  }

  private static void rejectBinary(Path file, String text, long firstLine) {
    int nul = text.indexOf('\0');
    if (nul >= 0) {
      long line = firstLine + text.substring(0, nul + 1).lines().count() - 1;
      throw new UserException(
          "%s is binary: line %d has a NUL (for UTF-16 with no byte-order mark, add --encoding UTF-16LE)"
              .formatted(file, line));
    }
  }
}
