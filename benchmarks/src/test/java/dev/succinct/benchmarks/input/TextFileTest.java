package dev.succinct.benchmarks.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.succinct.benchmarks.harness.UserException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However a text was saved, it gives the same lines or an error that names the cause. */
class TextFileTest {
  private static final List<String> LINES = List.of("plain words", "caf\u00e9 for 5 \u20ac", "end");
  private static final String TEXT = String.join("\n", LINES) + "\n";
  private static final String MARKED = "\uFEFF" + TEXT;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @TempDir Path folder;

  static Stream<Arguments> readable() throws IOException {
    return Stream.of(
        arguments("UTF-8", TEXT.getBytes(UTF_8), null),
        arguments("marked UTF-8", MARKED.getBytes(UTF_8), null),
        arguments("marked UTF-16LE", MARKED.getBytes(UTF_16LE), null),
        arguments("marked UTF-16BE", MARKED.getBytes(UTF_16BE), null),
        arguments("marked UTF-32LE", MARKED.getBytes("UTF-32LE"), null),
        arguments("a mark against the option", MARKED.getBytes(UTF_8), WINDOWS),
        arguments("named UTF-16", TEXT.getBytes(UTF_16LE), UTF_16LE),
        arguments("named code page", TEXT.getBytes(WINDOWS), WINDOWS),
        arguments("CRLF", TEXT.replace("\n", "\r\n").getBytes(UTF_8), null),
        arguments("CR", TEXT.replace("\n", "\r").getBytes(UTF_8), null),
        arguments("blank lines", TEXT.replace("\n", "\n\n \t\n").getBytes(UTF_8), null),
        arguments("joined files", TEXT.replace("\n", "\n\uFEFF").getBytes(UTF_8), null),
        arguments("no last line end", TEXT.strip().getBytes(UTF_8), null),
        arguments("NFD", Normalizer.normalize(TEXT, Normalizer.Form.NFD).getBytes(UTF_8), null),
        arguments("gzip", gzip(TEXT.getBytes(UTF_8)), null),
        arguments("gzipped UTF-16", gzip(MARKED.getBytes(UTF_16LE)), null));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readable")
  void givesTheSameLines(String name, byte[] bytes, Charset encoding) throws IOException {
    assertEquals(LINES, read(bytes, encoding));
  }

  static Stream<Arguments> unreadable() throws IOException {
    byte[] gzip = gzip(TEXT.getBytes(UTF_8));
    return Stream.of(
        arguments("line 2 is not valid UTF-8", TEXT.getBytes(WINDOWS)),
        arguments("--encoding UTF-16", TEXT.getBytes(UTF_16LE)),
        arguments("binary: line 4 ", (TEXT + "\0").getBytes(UTF_8)),
        arguments("binary: line 3001 ", (TEXT.repeat(1000) + "a\0").getBytes(UTF_8)),
        arguments("cut short", Arrays.copyOf(gzip, gzip.length / 2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unreadable")
  void namesTheCause(String cause, byte[] bytes) {
    String message = assertThrows(UserException.class, () -> read(bytes, null)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private List<String> read(byte[] bytes, Charset encoding) throws IOException {
    List<String> lines = new ArrayList<>();
    TextFile.read(Files.write(folder.resolve("text"), bytes), encoding, lines::add);
    lines.removeIf(String::isBlank);
    return lines;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
