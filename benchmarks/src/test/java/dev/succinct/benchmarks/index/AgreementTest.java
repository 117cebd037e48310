package dev.succinct.benchmarks.index;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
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

  private Path index(String text, Format format) throws IOException {
    return UserData.read(Files.writeString(folder.resolve("text"), text), null)
        .index(format, IndexKind.POSITIONS);
  }
}
