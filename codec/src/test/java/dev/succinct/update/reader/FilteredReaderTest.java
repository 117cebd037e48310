package dev.succinct.update.reader;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.HidingReader;
import dev.succinct.update.Index;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.DirectoryReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The application's own filters, beneath the overlay. */
class FilteredReaderTest {
  private Index index;

  @BeforeEach
  void open() throws IOException {
    index = new Index(Fixtures.updates());
    index.addSegment("d", 9, "old");
    index.keywords.set("d0", TAGS, "secret");
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Test
  void aHiddenFieldStaysHiddenAndOtherReadersKeepIt() throws IOException {
    try (DirectoryReader hiding =
        index.updates.wrap(
            new HidingReader(DirectoryReader.open(index.writer), id -> false, TAGS::equals))) {
      assertEquals(0, Fixtures.count(hiding, tag("secret")));
      assertNull(hiding.leaves().get(0).reader().getFieldInfos().fieldInfo(TAGS));
      assertEquals(List.of(1, 8), List.of(index.count("secret"), index.count("old")));
    }
  }

  @Test
  void aFilterThatWouldShowOldValuesIsRefused() throws IOException {
    Predicate<String> unknown = name -> !Set.of(ID, TAGS).contains(name);
    try (DirectoryReader beneath =
            new HidingReader(DirectoryReader.open(index.writer), id -> false, unknown);
        DirectoryReader above =
            index.updates.wrap(new HidingReader(index.reader(), id -> false, unknown))) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> index.updates.wrap(beneath))
              .getMessage();
      assertTrue(message.contains("hides the updates to field \"tags\""), message);
      assertEquals(8, Fixtures.count(above, tag("old")));
    }
  }
}
