package dev.succinct.update.overlay;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Mode;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.KeywordShape;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.terms.OverlayTerms;
import dev.succinct.update.terms.TermDelta;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Derives the overlay of a field from an earlier one, by applying the docs that differ. */
final class OverlayBuilder {
  private final FieldOverlay previous;
  private final Base base;
  private final Map<BytesRef, Edit> edits = new HashMap<>();
  private final TermDelta.Docs noDocs;

  private OverlayBuilder(FieldOverlay previous, Base base, int maxDoc) {
    this.previous = previous;
    this.base = base;
    this.noDocs = TermDelta.Docs.of(new DynamicFid(maxDoc, Mode.FAST));
  }

  /**
   * The overlay that {@code reader} has now. Calls that share {@code previous} must not overlap.
   *
   * @param companions by column, with null where the segment has none
   * @param trustGenerations whether a column whose generation is unchanged need not be read
   */
  static FieldOverlay refresh(
      LeafReader reader,
      String field,
      FieldInfo[] companions,
      FieldOverlay previous,
      boolean trustGenerations)
      throws IOException {
    IntStream.Builder changed = IntStream.builder();
    Column[] columns = new Column[Companion.COLUMNS];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = previous.columns[i].reload(reader, companions[i], trustGenerations, changed);
    }
    if (Arrays.equals(columns, previous.columns)) {
      return previous;
    }
    int[] docs = changed.build().sorted().distinct().toArray();
    if (docs.length == 0) {
      return new FieldOverlay(columns, previous.deltas, previous.growth, previous.valueDeltas);
    }
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info != null && !KeywordShape.matches(info)) {
      throw new CorruptIndexException(
          "field \"" + field + "\" has keyword updates but is not indexed as a KeywordField",
          reader.toString());
    }
    return Mismatches.of(reader, field).isEmpty()
        ? new OverlayBuilder(previous, new Base(reader, field), reader.maxDoc())
            .build(columns, docs)
        : buildSidesApart(reader, field, columns);
  }

  /**
   * Where postings and doc values disagree, an update replaces both, and each side needs its own
   * differences. This reads the whole field at every refresh.
   */
  private static FieldOverlay buildSidesApart(LeafReader reader, String field, Column[] columns)
      throws IOException {
    int[] docs = FieldOverlay.docsIn(columns);
    FieldOverlay postings =
        new OverlayBuilder(
                FieldOverlay.NONE, new Base.OfPostings(reader, field, docs), reader.maxDoc())
            .build(columns, docs);
    FieldOverlay values =
        new OverlayBuilder(FieldOverlay.NONE, new Base.OfDocValues(reader, field), reader.maxDoc())
            .build(columns, docs);
    return new FieldOverlay(columns, postings.deltas, postings.growth, values.deltas);
  }

  private FieldOverlay build(Column[] columns, int[] docs) throws IOException {
    long postings = previous.growth.postings();
    int docCount = previous.growth.docs();
    for (int doc : docs) {
      // A changed doc has an update before or after, so the base is asked for it at most once.
      List<BytesRef> before = termsOf(previous.value(doc), doc);
      List<BytesRef> after = termsOf(Column.current(columns, doc), doc);
      apply(doc, before, after);
      postings += after.size() - before.size();
      docCount += Integer.signum(after.size()) - Integer.signum(before.size());
    }

    List<TermDelta> old = Arrays.asList(previous.deltas);
    List<TermDelta> deltas = new ArrayList<>(old.size() + edits.size());
    long terms = previous.growth.terms();
    int copied = 0;
    for (Edit edit : new TreeMap<>(edits).values()) {
      int at = edit.position < 0 ? ~edit.position : edit.position;
      deltas.addAll(old.subList(copied, at));
      copied = edit.position < 0 ? at : at + 1;
      TermDelta delta = edit.finish();
      if (!delta.isEmpty()) {
        deltas.add(delta);
      }
      terms += Integer.signum(delta.docFreq()) - Integer.signum(edit.start.docFreq());
    }
    deltas.addAll(old.subList(copied, old.size()));
    return new FieldOverlay(
        columns,
        deltas.toArray(new TermDelta[0]),
        new OverlayTerms.Growth(terms, postings, docCount),
        null);
  }

  private List<BytesRef> termsOf(@Nullable OverlayValue value, int doc) throws IOException {
    return value == null ? base.valuesOf(doc) : value.terms();
  }

  private void apply(int doc, List<BytesRef> before, List<BytesRef> after) throws IOException {
    int i = 0;
    int j = 0;
    while (i < before.size() || j < after.size()) {
      int order =
          i == before.size() ? 1 : j == after.size() ? -1 : before.get(i).compareTo(after.get(j));
      if (order < 0) {
        Edit edit = edit(before.get(i++));
        move(doc, edit.added, edit.removed);
      } else if (order > 0) {
        Edit edit = edit(after.get(j++));
        move(doc, edit.removed, edit.added);
      } else {
        i++;
        j++;
      }
    }
  }

  /** A change either undoes the opposite one or is recorded. */
  private static void move(int doc, DynamicFid opposite, DynamicFid same) {
    if (!opposite.delete(doc)) {
      same.insert(doc);
    }
  }

  private Edit edit(BytesRef term) throws IOException {
    Edit edit = edits.get(term);
    if (edit == null) {
      int position = TermDelta.find(previous.deltas, term);
      edit = new Edit(position, position >= 0 ? previous.deltas[position] : untouched(term));
      edits.put(edit.start.term(), edit);
    }
    return edit;
  }

  private TermDelta untouched(BytesRef term) throws IOException {
    int docFreq = base.docFreq(term);
    long ord = base.values.lookupTerm(term);
    return new TermDelta(BytesRef.deepCopyOf(term), docFreq, ord, noDocs, noDocs);
  }

  /** The sets of a term while they change. */
  private final class Edit {
    final int position;
    final TermDelta start;
    final DynamicFid added;
    final DynamicFid removed;

    Edit(int position, TermDelta start) {
      this.position = position;
      this.start = start;
      this.added = start.added().source().fork();
      this.removed = start.removed().source().fork();
    }

    TermDelta finish() {
      return new TermDelta(
          start.term(), start.baseFreq(), start.baseOrd(), freeze(added), freeze(removed));
    }

    private TermDelta.Docs freeze(DynamicFid set) {
      return set.size() == 0 ? noDocs : TermDelta.Docs.of(set);
    }
  }
}
