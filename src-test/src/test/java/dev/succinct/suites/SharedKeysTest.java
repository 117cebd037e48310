package dev.succinct.suites;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctDocValuesFormat;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A field's terms and doc values have one copy of their keys if, and only if, those are equal. */
class SharedKeysTest {
  private static final String TERMS = "stk";
  private static final String VALUES = "svk";

  /** Random, so that a copy takes more than ten bytes for each. */
  private static final List<String> KEYS =
      new Random(1)
          .longs()
          .mapToObj(n -> Long.toHexString(n) + Long.toHexString(n * n))
          .limit(300)
          .sorted()
          .toList();

  private static final int A_COPY = 10 * KEYS.size();

  private final Directory dir = new ByteBuffersDirectory();

  private static IndexWriterConfig config(Codec codec, boolean compound) {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setNoCFSRatio(compound ? 1 : 0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setUseCompoundFile(compound)
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  private static Codec codec(PostingsFormat postings, DocValuesFormat values) {
    return new SuccinctCodec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return field.equals("key") ? postings : super.getPostingsFormatForField(field);
      }

      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return field.equals("key") ? values : super.getDocValuesFormatForField(field);
      }
    };
  }

  /** Writes one segment, by a flush or by a merge of two. */
  private static void write(
      Directory dir,
      IndexWriterConfig config,
      boolean merged,
      List<String> terms,
      List<String> values)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      for (int doc = 0; doc < 100; doc++) {
        List<Field> fields = new ArrayList<>();
        fields.add(new StringField("half", Integer.toString(doc % 2), Field.Store.NO));
        fields.add(new NumericDocValuesField("number", -doc));
        for (int i = doc; i < terms.size(); i += 100) {
          fields.add(new StringField("key", terms.get(i), Field.Store.NO));
        }
        for (int i = doc; i < values.size(); i += 100) {
          fields.add(new SortedSetDocValuesField("key", new BytesRef(values.get(i))));
        }
        writer.addDocument(fields);
        if (merged && doc == 50) {
          writer.flush();
        }
      }
      writer.forceMerge(1);
    }
  }

  private void write(Codec codec, boolean merged) throws IOException {
    write(dir, config(codec, false), merged, KEYS, KEYS);
  }

  /** The extensions of the files that hold a copy of the keys. */
  private List<String> copies() throws IOException {
    List<String> copies = new ArrayList<>();
    for (String name : dir.listAll()) {
      if (name.matches(".*\\.s[tv]k") && dir.fileLength(name) > A_COPY / 2) {
        copies.add(name.substring(name.length() - 3));
      }
    }
    return copies.stream().sorted().toList();
  }

  private void assertKeys(List<String> terms, List<String> values) throws IOException {
    try (CheckIndex check = new CheckIndex(dir)) {
      check.setThreadCount(1);
      assertTrue(check.checkIndex().clean);
    }
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      for (LeafReaderContext context : reader.leaves()) {
        LeafReader leaf = context.reader();
        assertEquals(terms, list(leaf.terms("key").iterator()));
        assertEquals(values, list(DocValues.getSortedSet(leaf, "key").termsEnum()));
      }
    }
  }

  private static List<String> list(TermsEnum keys) throws IOException {
    List<String> list = new ArrayList<>();
    while (keys.next() != null) {
      list.add(keys.term().utf8ToString());
    }
    return list;
  }

  /** Pins Lucene's order: doc values come first in a flush, and postings in a merge. */
  @ParameterizedTest
  @CsvSource({"FAST, false, svk", "FAST, true, stk", "COMPACT, false, svk", "COMPACT, true, stk"})
  void whicheverIsWrittenFirstHoldsTheKeys(Mode mode, boolean merged, String holder)
      throws IOException {
    write(new SuccinctCodec(mode), merged);
    assertEquals(List.of(holder), copies());
    assertKeys(KEYS, KEYS);
  }

  /** Ways in which a set looks like {@link #KEYS}. */
  enum Lookalike {
    FIRST_DIFFERS,
    MIDDLE_DIFFERS,
    LAST_DIFFERS,
    FIRST_MISSING,
    LAST_MISSING,
    ONE_MORE;

    List<String> keys() {
      List<String> keys = new ArrayList<>(KEYS);
      int last = keys.size() - 1;
      switch (this) {
        case FIRST_DIFFERS -> keys.set(0, keys.get(0) + "x");
        case MIDDLE_DIFFERS -> keys.set(137, keys.get(137) + "\0");
        case LAST_DIFFERS -> keys.set(last, keys.get(last) + "x");
        case FIRST_MISSING -> keys.remove(0);
        case LAST_MISSING -> keys.remove(last);
        case ONE_MORE -> keys.add("z");
      }
      return keys;
    }
  }

  @ParameterizedTest
  @EnumSource
  void setsThatDifferInOneKeyKeepTheirOwn(Lookalike lookalike) throws IOException {
    for (boolean merged : new boolean[] {false, true}) {
      IndexWriterConfig config =
          config(new SuccinctCodec(), false).setOpenMode(IndexWriterConfig.OpenMode.CREATE);
      write(dir, config, merged, KEYS, lookalike.keys());
      assertEquals(List.of(TERMS, VALUES), copies());
      assertKeys(KEYS, lookalike.keys());
    }
  }

  /** Also after a merge of segments that did share, whose attributes the new one inherits. */
  @ParameterizedTest
  @ValueSource(strings = {TERMS, VALUES})
  void eitherFormatWorksAlone(String ours) throws IOException {
    Codec codec =
        ours.equals(TERMS)
            ? codec(new SuccinctPostingsFormat(), TestUtil.getDefaultDocValuesFormat())
            : codec(TestUtil.getDefaultPostingsFormat(), new SuccinctDocValuesFormat());
    write(codec, false);
    assertEquals(List.of(ours), copies());
    write(new SuccinctCodec(), false);
    write(codec, true);
    assertEquals(List.of(ours), copies());
    assertKeys(KEYS, KEYS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBloomFilterAndSecondInstancesPassTheSuffixOn(boolean merged) throws IOException {
    PostingsFormat bloom = new BloomFilteringPostingsFormat(new SuccinctPostingsFormat());
    write(codec(bloom, new SuccinctDocValuesFormat()), merged);
    assertEquals(1, copies().size());
    assertKeys(KEYS, KEYS);
    write(codec(new SuccinctPostingsFormat(), new SuccinctDocValuesFormat()), true);
    assertTrue(Stream.of(dir.listAll()).anyMatch(name -> name.endsWith("_1.stk")));
    assertEquals(List.of(TERMS), copies());
    assertKeys(KEYS, KEYS);
  }

  @Test
  void fastDoesNotBorrowTheSlowerKeysOfCompact() throws IOException {
    Codec mixed = codec(new SuccinctPostingsFormat(), new SuccinctDocValuesFormat(Mode.COMPACT));
    write(mixed, false);
    assertEquals(List.of(TERMS, VALUES), copies());
    write(mixed, true);
    assertEquals(List.of(TERMS), copies());
    assertKeys(KEYS, KEYS);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void survivesCompoundFilesRenamingAndUpdates(boolean compound, boolean merged)
      throws IOException {
    Directory source = new ByteBuffersDirectory();
    write(source, config(new SuccinctCodec(), compound), merged, KEYS, KEYS);
    IndexWriterConfig config = config(new SuccinctCodec(), compound).setSoftDeletesField("gone");
    try (IndexWriter writer = new IndexWriter(dir, config);
        DirectoryReader reader = DirectoryReader.open(source)) {
      writer.addIndexes(source);
      writer.addIndexes((CodecReader) reader.leaves().get(0).reader());
      writer.addIndexes(source);
      for (int generation = 0; generation < 2; generation++) {
        writer.updateNumericDocValue(new Term("half", "0"), "number", generation);
        writer.updateDocValues(
            new Term("key", KEYS.get(generation)), new NumericDocValuesField("gone", 1));
        writer.commit();
      }
    }
    if (compound) {
      long bytes = 0;
      for (String name : source.listAll()) {
        bytes += source.fileLength(name);
      }
      Directory unshared = new ByteBuffersDirectory();
      write(unshared, config(new SuccinctCodec(), true), merged, KEYS, Lookalike.ONE_MORE.keys());
      for (String name : unshared.listAll()) {
        bytes -= unshared.fileLength(name);
      }
      assertTrue(bytes < -A_COPY);
    } else {
      assertEquals(3, copies().size());
    }
    assertKeys(KEYS, KEYS);
  }

  @Test
  void aSortedMergeWithDeletesSharesWhatIsLeft() throws IOException {
    TreeSet<String> left = new TreeSet<>(KEYS);
    IndexWriterConfig config =
        config(new SuccinctCodec(), false)
            .setIndexSort(new Sort(new SortField("key", SortField.Type.STRING, true)))
            .setMaxBufferedDocs(70);
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      for (int i = 0; i < KEYS.size(); i++) {
        String key = KEYS.get(i * 7 % KEYS.size());
        writer.addDocument(
            List.of(
                new StringField("key", key, Field.Store.NO),
                new SortedDocValuesField("key", new BytesRef(key))));
        if (i % 10 == 0) {
          writer.deleteDocuments(new Term("key", key));
          left.remove(key);
        }
      }
      writer.forceMerge(1);
    }
    assertEquals(List.of(TERMS), copies());
    assertKeys(List.copyOf(left), List.copyOf(left));
  }

  /** A merge may check only one of the formats, such as when a filter replaces the other. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothFormatsVerifyTheSharedBytes(boolean merged) throws IOException {
    write(new SuccinctCodec(), merged);
    String extension = copies().get(0);
    String name = Stream.of(dir.listAll()).filter(n -> n.endsWith(extension)).findAny().get();
    byte[] bytes = new byte[(int) dir.fileLength(name)];
    try (IndexInput in = dir.openInput(name, IOContext.DEFAULT)) {
      in.readBytes(bytes, 0, bytes.length);
    }
    bytes[bytes.length / 2] ^= 1;
    dir.deleteFile(name);
    try (IndexOutput out = dir.createOutput(name, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      CodecReader leaf = (CodecReader) reader.leaves().get(0).reader();
      assertThrows(CorruptIndexException.class, leaf.getPostingsReader()::checkIntegrity);
      assertThrows(CorruptIndexException.class, leaf.getDocValuesReader()::checkIntegrity);
    }
  }

  @Test
  void theLossOfSharedKeysIsNamedAsSuch() throws IOException {
    write(new SuccinctCodec(), false);
    dir.deleteFile("_0_Succinct_0." + VALUES);
    String message =
        assertThrows(CorruptIndexException.class, () -> DirectoryReader.open(dir)).getMessage();
    assertTrue(message.contains("the shared keys in _0_Succinct_0.svk are missing"), message);
  }
}
