package dev.succinct.update;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** The live docs of one segment that an update applies to. */
final class Matches {
  private final SegmentState segment;
  private final int[] docs;

  private Matches(SegmentState segment, int[] docs) {
    this.segment = segment;
    this.docs = docs;
  }

  static void collect(SegmentState segment, @Nullable DocIdSetIterator found, List<Matches> into)
      throws IOException {
    if (found == null) {
      return;
    }
    int[] docs = new int[1];
    int size = 0;
    for (int doc = found.nextDoc(); doc != NO_MORE_DOCS; doc = found.nextDoc()) {
      if (segment.isLive(doc)) {
        docs = ArrayUtil.grow(docs, size + 1);
        docs[size++] = doc;
      }
    }
    into.add(new Matches(segment, Arrays.copyOf(docs, size)));
  }

  static int count(List<Matches> matches) {
    int count = 0;
    for (Matches some : matches) {
      count += some.docs.length;
    }
    return count;
  }

  /** Deletes the docs. False if their segment has been merged away. */
  boolean delete(IndexWriter writer) throws IOException {
    for (int doc : docs) {
      if (writer.tryDeleteDocument(segment.segment, doc) < 0) {
        return false;
      }
    }
    return true;
  }

  SegmentState segment() {
    return segment;
  }

  int[] docs() {
    return docs;
  }
}
