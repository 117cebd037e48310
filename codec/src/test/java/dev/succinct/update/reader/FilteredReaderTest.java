package dev.succinct.update.reader;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.HidingReader;
import dev.succinct.update.Index;
import dev.succinct.update.overlay.Mismatches;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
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
  void aFilterThatPassesOnItsKeysAndFieldInfosChangesNothingForOthers() throws IOException {
    index.keywords.commit();
    // A new instance on a new reader, so that the filter is the first to show this segment.
    Overlays overlays = new Overlays();
    try (DirectoryReader bare = DirectoryReader.open(index.writer.getDirectory())) {
      LeafReader segment = bare.leaves().get(0).reader();
      LeafReader hiding = overlays.wrap(withoutTags(segment));
      assertNull(hiding.terms(TAGS));
      assertNull(hiding.getSortedSetDocValues(TAGS));
      LeafReader full = overlays.wrap(segment);
      assertEquals(8, Fixtures.count(full, tag("old")));
      assertEquals(Set.of("secret"), Fixtures.values(full, TAGS, 0));
      assertEquals(9, full.terms(TAGS).getDocCount());
    }
  }

  @Test
  void aFilterCannotMakeASegmentsTermsSeemToDifferFromItsValues() throws IOException {
    index.keywords.commit();
    try (DirectoryReader bare = DirectoryReader.open(index.writer.getDirectory())) {
      LeafReader segment = bare.leaves().get(0).reader();
      LeafReader withoutTerms =
          new SameKeys(segment) {
            @Override
            public Terms terms(String field) {
              return null;
            }
          };
      assertFalse(Mismatches.of(withoutTerms, TAGS).contains(1));
      assertFalse(Mismatches.of(segment, TAGS).contains(1));
    }
  }

  private static LeafReader withoutTags(LeafReader segment) {
    return new SameKeys(segment) {
      @Override
      public Terms terms(String field) throws IOException {
        return field.equals(TAGS) ? null : in.terms(field);
      }

      @Override
      public SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
        return field.equals(TAGS) ? null : in.getSortedSetDocValues(field);
      }
    };
  }

  private static class SameKeys extends FilterLeafReader {
    SameKeys(LeafReader in) {
      super(in);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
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
