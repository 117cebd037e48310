package dev.succinct.benchmarks.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** A reader that closes its directory too. */
public record OpenIndex(DirectoryReader reader) implements Closeable {
  private record Counted(String term, int docFreq) {}

  /** Opens the latest commit. */
  public static OpenIndex of(Path path) throws IOException {
    return of(FSDirectory.open(path));
  }

  /** Opens the latest commit, and takes over the directory. */
  public static OpenIndex of(Directory directory) throws IOException {
    try {
      return new OpenIndex(DirectoryReader.open(directory));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  /** All segments. */
  public List<CodecReader> segments() {
    return reader.leaves().stream().map(leaf -> (CodecReader) leaf.reader()).toList();
  }

  /** The only segment. */
  public LeafReader segment() {
    if (reader.leaves().size() != 1) {
      throw new IllegalStateException("expected one segment in " + reader);
    }
    return reader.leaves().get(0).reader();
  }

  /** The terms of the one field of the only segment. */
  public TermsEnum terms() throws IOException {
    return Terms.getTerms(segment(), Indexes.FIELD).iterator();
  }

  /** Up to {@code count} terms, the most frequent of those in at most {@code maxDocFreq} docs. */
  public List<String> topTerms(int count, int maxDocFreq) throws IOException {
    return topTerms(Indexes.FIELD, count, maxDocFreq);
  }

  /** The same of any field. */
  public List<String> topTerms(String field, int count, int maxDocFreq) throws IOException {
    Comparator<Counted> order =
        Comparator.comparingInt(Counted::docFreq).thenComparing(Counted::term);
    PriorityQueue<Counted> top = new PriorityQueue<>(order);
    TermsEnum terms = Terms.getTerms(segment(), field).iterator();
    while (terms.next() != null) {
      int docFreq = terms.docFreq();
      if (docFreq <= maxDocFreq && (top.size() < count || docFreq > top.element().docFreq())) {
        top.add(new Counted(terms.term().utf8ToString(), docFreq));
        if (top.size() > count) {
          top.remove();
        }
      }
    }
    return top.stream().sorted(order.reversed()).map(Counted::term).toList();
  }

  /** A searcher on the calling thread, with the query cache off. */
  public IndexSearcher searcher() {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }
}
