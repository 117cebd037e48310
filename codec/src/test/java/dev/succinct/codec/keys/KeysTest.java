package dev.succinct.codec.keys;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.keys.store.Spool;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A set of keys against a sorted list. */
class KeysTest {
  private static FieldInfos fields;

  private final Random random = SeededSets.random();

  @BeforeAll
  static void makeField() throws IOException {
    fields = EmptySegment.oneField(IndexOptions.DOCS);
  }

  private static Keys write(Directory dir, Mode mode, List<BytesRef> keys) throws IOException {
    EmptySegment segment = EmptySegment.in(dir, 1, fields);
    Iterator<BytesRef> source = keys.iterator();
    try (KeysWriter writer = new KeysWriter(segment.writeState(), KeyOwner.TERMS, mode)) {
      assertEquals(
          keys.size(),
          writer.write(segment.field(), () -> source.hasNext() ? source.next() : null));
    }
    assertArrayEquals(new String[] {"_0.stk"}, dir.listAll());
    KeysReader reader = new KeysReader(segment.readState(), KeyOwner.TERMS);
    reader.checkIntegrity();
    return reader.keys(segment.field());
  }

  private static Keys write(Mode mode, List<BytesRef> keys) throws IOException {
    return write(new ByteBuffersDirectory(), mode, keys);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithASortedList(KeyShape shape) throws IOException {
    for (Mode mode : Mode.values()) {
      for (int round = 0; round < SeededSets.rounds(2); round++) {
        List<BytesRef> keys = shape.keys(random, round == 0 ? 6000 : random.nextInt(1000));
        check(write(mode, keys), keys, 2000);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void sizesAroundABlockAndASample(Mode mode) throws IOException {
    List<BytesRef> keys = KeyShape.EXTREMES.keys(random, 3000);
    for (int edge : new int[] {1, 32, 64, 256, 512}) {
      for (int size = edge - 1; size <= edge + 1; size++) {
        int from = random.nextBoolean() ? 0 : random.nextInt(keys.size() - size);
        List<BytesRef> some = keys.subList(from, from + size);
        check(write(mode, some), some, 200);
      }
    }
  }

  /** So many that they spill to a file, and that the rows between two samples exceed a window. */
  @Test
  void aLargeSetIsSpooledToAFile() throws IOException {
    List<BytesRef> keys =
        new AbstractList<>() {
          @Override
          public BytesRef get(int i) {
            return new BytesRef(new byte[] {(byte) (i >> 15), (byte) (i >> 7), (byte) (i << 1)});
          }

          @Override
          public int size() {
            return 1_100_000;
          }
        };
    assertTrue(3 * keys.size() > Spool.HEAP_BYTES);
    List<String> temporary = new ArrayList<>();
    Directory dir =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
              throws IOException {
            temporary.add(suffix);
            return in.createTempOutput(prefix, suffix, context);
          }
        };
    KeyCursor cursor = write(dir, Mode.FAST, keys).cursor();
    assertEquals(List.of("spool"), temporary);
    for (int i = 0; i < 2000; i++) {
      int ord = random.nextInt(keys.size());
      assertTrue(cursor.seekExact(keys.get(ord)));
      assertEquals(ord, cursor.ord());
    }
  }

  @Test
  void symbolsShortenTextAndLeaveNoiseAlone() throws IOException {
    Keys uuids = write(Mode.FAST, KeyShape.UUIDS.keys(random, 10_000));
    assertTrue(uuids.layout.blocks().length() < 21 * uuids.size(), uuids.layout.toString());
    assertEquals(0, write(Mode.COMPACT, KeyShape.BINARY.keys(random, 5000)).layout.symbols());
  }

  @Test
  void refusesKeysOutOfOrderOrTooLong() {
    for (List<String> keys :
        List.of(
            List.of("b", "a"),
            List.of("a", "a"),
            List.of("ab", "a"),
            List.of("x".repeat(Keys.MAX_LENGTH + 1)))) {
      assertThrows(
          IllegalArgumentException.class,
          () -> write(Mode.FAST, keys.stream().map(BytesRef::new).toList()));
    }
  }

  private void check(Keys keys, List<BytesRef> model, int steps) throws IOException {
    assertEquals(model.size(), keys.size());
    KeyCursor cursor = keys.cursor();
    for (BytesRef key : model) {
      assertEquals(key, cursor.next());
    }
    assertNull(cursor.next());
    assertThrows(IndexOutOfBoundsException.class, () -> cursor.seekExact(model.size()));
    for (int step = 0; step < steps; step++) {
      int ord = move(cursor, model);
      assertEquals(ord, cursor.ord());
      if (ord >= 0 && ord < model.size()) {
        assertEquals(model.get(ord), cursor.key());
      }
    }
  }

  /** Makes a random move, and returns the ordinal that it must have led to. */
  private int move(KeyCursor cursor, List<BytesRef> model) throws IOException {
    int ord = (int) cursor.ord();
    boolean onKey = ord >= 0 && ord < model.size();
    BytesRef target =
        onKey && random.nextInt(20) == 0 ? cursor.key() : KeyShape.near(random, model);
    int found = Collections.binarySearch(model, target);
    int ceil = found < 0 ? -1 - found : found;
    int choice = random.nextInt(6);
    if (choice == 0) {
      assertEquals(found >= 0, cursor.seekExact(target));
      return Math.max(-1, found);
    } else if (choice == 1) {
      SeekStatus missing = ceil == model.size() ? SeekStatus.END : SeekStatus.NOT_FOUND;
      assertEquals(found >= 0 ? SeekStatus.FOUND : missing, cursor.seekCeil(target));
      return ceil;
    } else if (choice == 2 && !model.isEmpty()) {
      int near = Math.floorMod(ord + random.nextInt(40) - 10, model.size());
      int to = random.nextBoolean() ? near : random.nextInt(model.size());
      cursor.seekExact(to);
      return to;
    } else if (choice == 3 && random.nextInt(4) == 0) {
      assertTrue(cursor.prefetch(target) || found < 0);
      return -1;
    }
    int expected = Math.min(ord + 1, model.size());
    BytesRef before = onKey ? model.get(ord) : new BytesRef();
    int keep = random.nextInt(before.length + 1);
    int label = (keep < before.length ? before.bytes[keep] & 0xFF : -1) + 1 + random.nextInt(3);
    BytesRef key;
    if (choice == 4 && onKey && label < 256) {
      byte[] skipped = Arrays.copyOf(before.bytes, keep + 1);
      skipped[keep] = (byte) label;
      found = Collections.binarySearch(model, new BytesRef(skipped));
      expected = found < 0 ? -1 - found : found;
      key = cursor.skipTo(keep, label);
    } else {
      key = cursor.next();
    }
    assertEquals(expected == model.size(), key == null);
    if (key != null) {
      int same = Arrays.mismatch(before.bytes, 0, before.length, key.bytes, 0, key.length);
      assertTrue(cursor.unchanged() <= Math.max(0, same));
    }
    return expected;
  }
}
