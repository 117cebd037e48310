package dev.succinct.tools;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.compat.StockCodecBase;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.suggest.document.SuggestField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** Indexes with a field for each per-field format of Lucene's modules, named after the format. */
final class FormatSamples {
  private static final String ZIP = "formats-of-lucene-9.12.zip";
  private static final int DOCS = 6;

  private FormatSamples() {}

  /** Writes the zip that {@link #unzip} reads into the folder {@code args[0]}. */
  public static void main(String[] args) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(Path.of(args[0], ZIP)))) {
      Set<String> names = new TreeSet<>(postings().keySet());
      names.addAll(vectors().keySet());
      for (String name : names) {
        try (Directory dir = new ByteBuffersDirectory()) {
          write(dir, name::equals);
          for (String file : dir.listAll()) {
            zip.putNextEntry(new ZipEntry(name + "/" + file));
            try (IndexInput in = dir.openInput(file, IOContext.DEFAULT)) {
              new OutputStreamDataOutput(zip).copyBytes(in, in.length());
            }
          }
        }
      }
    }
  }

  static Set<Path> unzip(Path folder) throws IOException {
    Set<Path> indexes = new TreeSet<>();
    try (ZipInputStream zip = new ZipInputStream(FormatSamples.class.getResourceAsStream(ZIP))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        indexes.add(Files.createDirectories(file.getParent()));
        Files.copy(zip, file);
      }
    }
    return indexes;
  }

  private static boolean isCurrent(Object format) {
    return format
        .getClass()
        .getName()
        .matches("org\\.apache\\.lucene\\.(?!tests|backward_codecs).*");
  }

  private static Map<String, PostingsFormat> postings() {
    Map<String, PostingsFormat> formats = new TreeMap<>();
    String stock = TestUtil.getDefaultPostingsFormat().getName();
    for (String name : PostingsFormat.availablePostingsFormats()) {
      boolean oldSuggester =
          name.matches("(?i)completion\\d*") && !name.equals(stock.replace("Lucene", "Completion"));
      if (isCurrent(PostingsFormat.forName(name)) && !name.equals(stock) && !oldSuggester) {
        formats.put(name, PostingsFormat.forName(name));
      }
    }
    // Lucene 10.3 has not renamed its suggester's format with the stock one.
    formats.computeIfAbsent(
        stock.replace("Lucene", "Completion"), name -> PostingsFormat.forName("Completion101"));
    formats.put("BloomFilter", new BloomFilteringPostingsFormat(new SuccinctPostingsFormat()));
    return formats;
  }

  private static Map<String, KnnVectorsFormat> vectors() {
    Map<String, KnnVectorsFormat> formats = new TreeMap<>();
    for (String name : KnnVectorsFormat.availableKnnVectorsFormats()) {
      // Faiss needs a native library.
      if (!name.contains("Faiss") && isCurrent(KnnVectorsFormat.forName(name))) {
        formats.put(name, KnnVectorsFormat.forName(name));
      }
    }
    return formats;
  }

  /** One segment of the succinct codec, with the chosen formats and an ordinary field. */
  static void write(Directory dir, Predicate<String> chosen) throws IOException {
    Map<String, PostingsFormat> postings = postings();
    Map<String, KnnVectorsFormat> vectors = vectors();
    Codec stock =
        new StockCodecBase(false) {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return vectors.get(field);
          }
        };
    Codec codec =
        new SuccinctCodec(Mode.FAST, stock) {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return postings.getOrDefault(field, super.getPostingsFormatForField(field));
          }
        };
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      for (int i = 0; i < DOCS; i++) {
        List<Field> doc =
            new ArrayList<>(List.of(new KeywordField("plain", "d" + i, Field.Store.NO)));
        for (String name : postings.keySet()) {
          if (chosen.test(name)) {
            doc.add(termField(name, "term" + i));
          }
        }
        for (String name : vectors.keySet()) {
          if (chosen.test(name)) {
            doc.add(
                name.contains("Bit")
                    ? new KnnByteVectorField(name, new byte[] {(byte) i, 1})
                    : new KnnFloatVectorField(name, new float[] {i, 1}));
          }
        }
        writer.addDocument(doc);
      }
    }
  }

  private static Field termField(String format, String term) {
    if (format.startsWith("Completion")) {
      return new SuggestField(format, term, 1);
    }
    if (!format.equals("IDVersion")) {
      return new TextField(format, term, Field.Store.NO);
    }
    Token token = new Token(term, 0, 1);
    token.setPayload(new BytesRef(new byte[Long.BYTES]));
    return new TextField(format, new CannedTokenStream(token));
  }

  /** For each field but the ordinary one: its format, and what it holds. */
  static Map<String, String> describe(Directory dir) throws IOException {
    Map<String, String> fields = new TreeMap<>();
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      LeafReader leaf = reader.leaves().get(0).reader();
      for (FieldInfo field : leaf.getFieldInfos()) {
        StringBuilder text = new StringBuilder();
        if (field.hasVectorValues()) {
          text.append(field.getAttribute(PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY))
              .append(": ");
          text.append(new IndexSearcher(leaf).count(new FieldExistsQuery(field.name)));
        } else {
          text.append(field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY)).append(": ");
          for (TermsEnum terms = leaf.terms(field.name).iterator(); terms.next() != null; ) {
            PostingsEnum docs = terms.postings(null);
            while (docs.nextDoc() != NO_MORE_DOCS) {
              text.append(terms.term()).append(docs.docID());
            }
          }
        }
        fields.put(field.name, text.toString());
      }
    }
    fields.remove("plain");
    return fields;
  }
}
