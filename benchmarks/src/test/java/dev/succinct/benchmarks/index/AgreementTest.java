package dev.succinct.benchmarks.index;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
import dev.succinct.benchmarks.input.InputOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The check that guards every measurement notices each kind of difference. */
class AgreementTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"b a\na", "a b\nb", "a b a\na", "a b\na z", "a\na"})
  void noticesAPositionADocAFrequencyOrATerm(String other) throws IOException {
    Path expected = index("a b\na", Format.STOCK);
    Agreement.check(expected, index("a b\na", Format.FAST));
    Path different = index(other, Format.FAST);
    assertThrows(IllegalStateException.class, () -> Agreement.check(expected, different));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,2\nb,2", "a,1\nb,", "a,1\na,2", "a,1\nc,2"})
  void noticesANumberOrAKeyword(String other) throws IOException {
    Path expected = table("a,1\nb,2", Format.STOCK);
    Agreement.check(expected, table("a,1\nb,2", Format.FAST));
    Path different = table(other, Format.FAST);
    assertThrows(IllegalStateException.class, () -> Agreement.check(expected, different));
  }

  private Path table(String rows, Format format) throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), "k,n\n" + rows);
    return new UserData(file, new InputOptions()).index(format, IndexKind.WHOLE);
  }

  private Path index(String text, Format format) throws IOException {
    return new UserData(Files.writeString(folder.resolve("text"), text), new InputOptions())
        .index(format, IndexKind.POSITIONS);
  }
}
