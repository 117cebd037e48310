package dev.succinct.benchmarks.update;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;

/**
 * Documents of one size, cut from Europarl: an id, a stored text, a fixed tag and a changing one.
 */
final class TaggedIndex {
  static final String ID = "id";
  static final String TAGS = "tags";

  /** How many values the changing tag has. */
  static final int LABELS = 20;

  private static final int GROUPS = 1000;

  final int docs;
  final int docBytes;
  private final String text;

  TaggedIndex(int docs, int docBytes, String text) {
    this.docs = docs;
    this.docBytes = docBytes;
    this.text = text;
  }

  /** The corpus in ASCII, so that a character is a byte. */
  static String text() throws IOException {
    StringBuilder text = new StringBuilder();
    Corpus.EUROPARL
        .documents()
        .forEach(line -> line.chars().filter(c -> c < 128).forEach(c -> text.append((char) c)));
    return text.toString();
  }

  static String label(int label) {
    return "label" + label;
  }

  static String group(int doc) {
    return "group" + doc % GROUPS;
  }

  /** The changing tag of each doc, as first indexed. */
  int[] labels() {
    return new SplittableRandom(1).ints(docs, 0, LABELS).toArray();
  }

  Document document(int doc, int label) {
    int start = new SplittableRandom(doc).nextInt(text.length() - docBytes);
    Document document = new Document();
    document.add(new StringField(ID, Integer.toString(doc), Field.Store.YES));
    document.add(new TextField("body", text.substring(start, start + docBytes), Field.Store.YES));
    document.add(new KeywordField(TAGS, group(doc), Field.Store.NO));
    document.add(new KeywordField(TAGS, label(label), Field.Store.NO));
    return document;
  }

  /** The index, built once. Runs roll their changes back. */
  Path folder() throws IOException {
    String key = "lucene-" + Version.LATEST + "/tagged-" + docs + "x" + docBytes;
    return Cache.folderOfThisCodec(key, this::build);
  }

  private void build(Path folder) throws IOException {
    Suite.progress("Indexing %s ...", this);
    int[] labels = labels();
    try (Directory dir = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(dir, new IndexWriterConfig().setCodec(new SuccinctCodec()))) {
      for (int doc = 0; doc < docs; doc++) {
        writer.addDocument(document(doc, labels[doc]));
      }
    }
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d docs of %,d B", docs, docBytes);
  }
}
