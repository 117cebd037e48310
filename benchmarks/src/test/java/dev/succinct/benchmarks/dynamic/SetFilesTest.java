package dev.succinct.benchmarks.dynamic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileOrItsFolderHoweverItWasSaved(String charset) throws IOException {
    Path file = folder.resolve("set.txt");
    Files.writeString(file, "\uFEFF0, 7;9\r\n\r\n2147483646", Charset.forName(charset));
    Files.writeString(folder.resolve(".hidden"), "no set");
    int[][] expected = {{0, 7, 9, Integer.MAX_VALUE - 1}};
    assertArrayEquals(expected, SetFiles.read(file).toArray());
    assertArrayEquals(expected, SetFiles.read(folder).toArray());
  }

  @Test
  void readsAZip() throws IOException {
    Path file = folder.resolve("sets.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String keys : new String[] {"1,2\n", "", "5"}) {
        zip.putNextEntry(new ZipEntry("sets/" + keys.length() + ".txt"));
        zip.write(keys.getBytes(StandardCharsets.UTF_8));
      }
    }
    assertArrayEquals(new int[][] {{1, 2}, {5}}, SetFiles.read(file).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "a.txt, '3\n2', 'line 2: keys must ascend'",
    "a.txt, 1.5, U+002E",
    "a.txt, -1, U+002D",
    "a.txt, 2147483647, a key is above",
    "a.txt, '', holds no keys",
    "a.zip, 1, damaged",
  })
  void namesWhatIsWrong(String name, String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    String message = assertThrows(UserException.class, () -> SetFiles.read(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
