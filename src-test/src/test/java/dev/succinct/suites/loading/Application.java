package dev.succinct.suites.loading;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctDocValuesFormat;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import dev.succinct.search.SuccinctSearcher;
import dev.succinct.update.KeywordUpdates;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.BytesRef;

/** What applications do, in calls that every Lucene since 8 has. Runs in a loader of its own. */
public final class Application {
  static final int DOCS = 600;

  /** The docs that have the word "even" and are not deleted. */
  static final int HITS = DOCS / 2 - 1;

  private Application() {}

  /** Runs a task on the copy of this class that {@code loader} has. */
  static Object runIn(ClassLoader loader, String task, Path index) throws Throwable {
    try {
      return loader
          .loadClass(Application.class.getName())
          .getMethod("run", String.class, Path.class)
          .invoke(null, task, index);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** A task is a verb, and for some a name. Those that search return the hits. */
  public static Object run(String task, Path index) throws IOException {
    String name = task.substring(task.indexOf(' ') + 1);
    return switch (task.split(" ")[0]) {
      case "stock" -> write(Codec.getDefault(), index);
      case "codec" -> write(Codec.forName(name), index);
      case "postings" -> write(withPostings(PostingsFormat.forName(name)), index);
      case "values" -> write(withValues(DocValuesFormat.forName(name)), index);
      case "open" -> Codec.forName(name).segmentInfoFormat();
      case "search" -> search(index);
      case "new" -> create(name);
      default -> throw new IllegalArgumentException(task);
    };
  }

  private static Object create(String name) throws IOException {
    return switch (name) {
      case "SuccinctCodec" -> new SuccinctCodec();
      case "SuccinctCodec(COMPACT)" -> new SuccinctCodec(Mode.COMPACT, Codec.getDefault());
      case "SuccinctPostingsFormat" -> new SuccinctPostingsFormat();
      case "SuccinctDocValuesFormat" -> new SuccinctDocValuesFormat();
      case "SuccinctSearcher" -> new SuccinctSearcher(new MultiReader());
      case "KeywordUpdates" -> new KeywordUpdates("id", Set.of("tags"));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int write(Codec codec, Path index) throws IOException {
    try (Directory directory = new NIOFSDirectory(index);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (int doc = 0; doc < DOCS; doc++) {
        writer.addDocument(
            List.of(
                new StringField("id", "" + doc, Field.Store.YES),
                new TextField("text", doc % 2 == 0 ? "an even one" : "odd", Field.Store.NO),
                new SortedSetDocValuesField("tags", new BytesRef("tag" + doc % 7)),
                new NumericDocValuesField("time", doc)));
      }
      writer.commit();
      writer.deleteDocuments(new Term("id", "0"));
    }
    return search(index);
  }

  private static int search(Path index) throws IOException {
    try (Directory directory = new NIOFSDirectory(index);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      Query even = new TermQuery(new Term("text", "even"));
      return searcher.search(even, DOCS).scoreDocs.length;
    }
  }

  private static Codec withPostings(PostingsFormat format) {
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public PostingsFormat postingsFormat() {
        return new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return format;
          }
        };
      }
    };
  }

  private static Codec withValues(DocValuesFormat format) {
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return format;
          }
        };
      }
    };
  }
}
