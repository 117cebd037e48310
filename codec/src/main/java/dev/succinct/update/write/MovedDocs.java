package dev.succinct.update.write;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Finds again the docs of a half-done edit that a merge has moved. Running the query again is not
 * enough, because one such as "the ten nearest" would then find other docs. Their ids are not
 * enough either, because a doc may have been reindexed and match no more. So it takes both.
 */
final class MovedDocs {
  private final WriterView view;
  private final Edit edit;

  /** How many docs of each id are still to do. Docs without an id count under the empty key. */
  private final Map<Optional<BytesRef>, Integer> wanted = new HashMap<>();

  /** Notes the docs of {@code gone}, whose reader is still open, that the edit would change. */
  MovedDocs(WriterView view, Edit edit, List<Matches> gone) throws IOException {
    this.view = view;
    this.edit = edit;
    for (Matches some : gone) {
      forEachPending(some, (id, doc) -> wanted.merge(id, 1, Integer::sum));
    }
  }

  /**
   * Picks those docs from the present matches of the query.
   *
   * @param known the segments from before the merge, which cannot have taken any of them in
   */
  List<Matches> findAmong(List<Matches> matches, List<SegmentState> known) throws IOException {
    List<Matches> found = new ArrayList<>();
    for (Matches some : matches) {
      Map<String, String> origin = some.segment.segment.getSegmentInfo().info.getDiagnostics();
      if (IndexWriter.SOURCE_MERGE.equals(origin.get(IndexWriter.SOURCE))
          && known.stream().noneMatch(old -> old.name().equals(some.segment.name()))) {
        BitSet docs = new BitSet();
        forEachPending(some, (id, doc) -> docs.set(doc, take(id)));
        found.add(some.in(some.segment, docs::get));
      }
    }
    return found;
  }

  private boolean take(Optional<BytesRef> id) {
    Integer left = wanted.computeIfPresent(id, (key, count) -> count - 1);
    if (left != null && left < 0) {
      throw new IllegalStateException(
          "a merge interrupted the change, which is done in part, and the field \""
              + view.idField
              + "\" does not tell the remaining docs from others; give each doc an id of its own");
    }
    return left != null;
  }

  /** How many docs were not found again, because they are deleted or match no more. */
  int missing() {
    return wanted.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Gives each doc that needs the edit with its least id. Reads all ids of the segment. */
  private void forEachPending(Matches matches, ObjIntConsumer<Optional<BytesRef>> action)
      throws IOException {
    BitSet pending = new BitSet();
    for (int doc : matches.docs) {
      pending.set(doc, edit.plan(matches.segment, doc) != null);
    }
    TermsEnum ids = Terms.getTerms(matches.segment.segment, view.idField).iterator();
    PostingsEnum docs = null;
    for (BytesRef id = ids.next(); id != null; id = ids.next()) {
      docs = ids.postings(docs, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (pending.get(doc)) {
          pending.clear(doc);
          action.accept(Optional.of(BytesRef.deepCopyOf(id)), doc);
        }
      }
    }
    pending.stream().forEach(doc -> action.accept(Optional.empty(), doc));
  }
}
