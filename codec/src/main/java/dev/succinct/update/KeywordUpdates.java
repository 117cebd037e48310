package dev.succinct.update;

import dev.succinct.compat.IndexInternals;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.fold.FoldingMergePolicy;
import dev.succinct.update.fold.PendingChanges;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LiveIndexWriterConfig;
import org.apache.lucene.index.MergePolicy;

/**
 * Makes multi-valued keyword fields, such as tags or ACLs, changeable without reindexing.
 *
 * <pre>{@code
 * KeywordUpdates updates = new KeywordUpdates("id", Set.of("tags"));
 * try (IndexWriter writer = new IndexWriter(dir, updates.configure(new IndexWriterConfig()));
 *     KeywordWriter keywords = updates.writer(writer)) {
 *   keywords.add("doc-7", "tags", "urgent");
 *   try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
 *     new IndexSearcher(reader).count(new TermQuery(new Term("tags", "urgent")));
 *   }
 * }
 * }</pre>
 *
 * <p>Documents carry an ordinary {@code StringField} id, and each updatable field as {@code
 * KeywordField}s, stored or not. <b>A reader that is not wrapped, and a delete through the bare
 * {@code IndexWriter}, see the values as of the segment's last merge.</b>
 *
 * <p>Safe across threads. Use one instance for an index's writer and readers: they share its
 * memory.
 */
public final class KeywordUpdates {
  final String idField;
  final Set<String> fields;
  final Set<String> storedFields;
  final Overlays overlays = new Overlays();
  private final PendingChanges changes = new PendingChanges();
  private final double foldRatio;

  /** Declares the id field and the updatable fields. */
  public KeywordUpdates(String idField, Set<String> fields) {
    this(idField, fields, FoldingMergePolicy.DEFAULT_FOLD_RATIO);
  }

  /**
   * Also says when changes have piled up.
   *
   * @param foldRatio a segment is rewritten once more than this share of its docs have updates:
   *     from 0 to 1, and 0.5 by default
   */
  public KeywordUpdates(String idField, Set<String> fields, double foldRatio) {
    this(idField, fields, Set.of(), foldRatio);
  }

  private KeywordUpdates(String idField, Set<String> fields, Set<String> stored, double foldRatio) {
    this.storedFields = Set.copyOf(stored);
    this.idField = Objects.requireNonNull(idField, "idField");
    this.fields = Set.copyOf(fields);
    this.foldRatio = FoldingMergePolicy.checkRatio(foldRatio);
    LuceneRelease.require();
    for (String field : this.fields) {
      if (field.equals(idField)) {
        throw new IllegalArgumentException("the id field \"" + field + "\" cannot be updatable");
      }
      if (field.startsWith(Companion.PREFIX)) {
        throw new IllegalArgumentException(
            "field \"" + field + "\" starts with the reserved " + Companion.PREFIX);
      }
    }
  }

  /**
   * An instance like this one, whose updates always store the values of these fields. Without it, a
   * field is stored if the index's documents show that it is, so this is needed only for one that
   * few documents have, or none.
   */
  public KeywordUpdates withStoredFields(Set<String> stored) {
    for (String field : stored) {
      if (!fields.contains(field)) {
        throw new IllegalArgumentException("field \"" + field + "\" is not declared updatable");
      }
    }
    return new KeywordUpdates(idField, fields, stored, foldRatio);
  }

  /**
   * Makes the merges of {@code config} fold updates, and returns it. Set its merge policy first.
   *
   * @throws IllegalArgumentException if the index is sorted by an updatable field
   */
  public IndexWriterConfig configure(IndexWriterConfig config) {
    check(config);
    return config.setMergePolicy(
        new FoldingMergePolicy(config.getMergePolicy(), foldRatio, changes, overlays));
  }

  /**
   * Shows current values. Closing the result closes {@code reader}, and reopening it gives a
   * wrapped reader again. Every updated field is covered, declared or not. If this fails, {@code
   * reader} stays open.
   *
   * @throws IllegalArgumentException if {@code reader} is a filter that shows a field but hides its
   *     updates. Wrap first, and filter the result.
   */
  public DirectoryReader wrap(DirectoryReader reader) throws IOException {
    return overlays.wrap(reader);
  }

  /**
   * Updates keywords through {@code writer}. Keep the result for many updates, since its first one
   * flushes the writer, and close it before the directory.
   */
  public KeywordWriter writer(IndexWriter writer) {
    check(writer.getConfig());
    try {
      return new KeywordWriter(this, writer, KeywordWriter.BUFFER_BYTES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * For tools that know no field names: a policy like {@code policy} whose merges fold all updates,
   * and whose forced merges leave no segment with any.
   */
  public static MergePolicy folding(MergePolicy policy) {
    return new FoldingMergePolicy(
        policy, FoldingMergePolicy.DEFAULT_FOLD_RATIO, new PendingChanges());
  }

  /** How many docs have updates that no merge has folded, deleted docs included. */
  public static int pendingDocs(IndexReader reader) throws IOException {
    return PendingChanges.count(reader);
  }

  private void check(LiveIndexWriterConfig config) {
    for (String field : config.getIndexSortFields()) {
      if (fields.contains(field)) {
        throw new IllegalArgumentException(
            "field \"" + field + "\" cannot be updatable, because the index is sorted by it");
      }
    }
    for (String field : new String[] {config.getSoftDeletesField(), config.getParentField()}) {
      if (field != null && fields.contains(field)) {
        throw new IllegalArgumentException(
            "field \"" + field + "\" cannot be updatable, because the IndexWriter maintains it");
      }
    }
    IndexInternals.checkConfig(config);
  }
}
