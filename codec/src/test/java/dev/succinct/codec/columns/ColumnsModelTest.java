package dev.succinct.codec.columns;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.columns.ModelColumn.Shape;
import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Columns of every type and shape read as they were written, in every way. */
class ColumnsModelTest {
  private final Random random = SeededSets.random();

  private void check(Mode mode, List<ModelColumn> columns) throws IOException {
    Columns.Settings settings =
        new Columns.Settings(mode, 128 << random.nextInt(8), 1 << random.nextInt(8));
    EmptySegment segment = ColumnFiles.write(new ByteBuffersDirectory(), settings, columns);
    try (ColumnsReader reader = new ColumnsReader(segment.readState())) {
      reader.checkIntegrity();
      for (ModelColumn column : columns) {
        FieldInfo field = segment.fields().fieldInfo(column.name());
        assertDoesNotThrow(new ColumnOracle(column, reader, field, random)::check, column.name());
      }
    }
  }

  private List<ModelColumn> everyShape(int maxDoc, List<DocValuesType> types) {
    List<ModelColumn> columns = new ArrayList<>();
    for (Shape shape : Shape.values()) {
      types.forEach(type -> columns.add(ModelColumn.random(random, type, shape, maxDoc)));
    }
    return columns;
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void everyTypeAndShape(Mode mode) throws IOException {
    for (int round = 0; round < SeededSets.rounds(1); round++) {
      check(mode, everyShape(500 + random.nextInt(1000), Column.TYPES));
    }
  }

  /** Longer than what a reader copies ahead. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void longColumns(Mode mode) throws IOException {
    for (int round = 0; round < SeededSets.rounds(1); round++) {
      check(mode, everyShape(8000 + random.nextInt(1000), List.of(DocValuesType.NUMERIC)));
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void sizesAroundAWordABlockAndAGroup(Mode mode) throws IOException {
    for (int maxDoc : new int[] {1, 2, 63, 64, 65, 127, 128, 129, 255, 256, 257, 511, 512, 513}) {
      check(mode, everyShape(maxDoc, List.of(Column.TYPES.get(random.nextInt(5)))));
    }
  }

  @Test
  void whatExceedsTheHeapGoesThroughFilesAndGivesTheSameBytes() throws IOException {
    List<String> temporary = new ArrayList<>();
    Directory spilled =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
              throws IOException {
            temporary.add(suffix);
            return in.createTempOutput(prefix, suffix, context);
          }
        };
    int[] docs = SeededSets.uniform(random, 3000, 4000);
    List<ModelColumn> columns =
        List.of(
            ModelColumn.of(random, DocValuesType.SORTED_NUMERIC, Shape.SHORT_RUNS, 4000, docs, 3));
    Directory inHeap = new ByteBuffersDirectory();
    ColumnFiles.write(inHeap, Columns.Settings.of(Mode.COMPACT), columns);
    ColumnFiles.write(spilled, new Columns.Settings(Mode.COMPACT, 128, 4096), columns);
    assertTrue(temporary.size() >= 5, "docs, addresses, values, and the runs' starts and values");
    assertEquals(List.of("_0.scd", "_0.scm"), List.of(spilled.listAll()));
    for (String name : spilled.listAll()) {
      assertArrayEquals(ColumnFiles.bytes(inHeap, name), ColumnFiles.bytes(spilled, name));
    }
  }
}
