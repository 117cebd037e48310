package dev.succinct.solr.update;

import dev.succinct.solr.update.atomic.Companions;
import dev.succinct.solr.update.atomic.CurrentDoc;
import dev.succinct.solr.update.atomic.Roles;
import dev.succinct.update.companion.OverlayValue;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.DocumentBuilder;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a schema with which a core would not load, or not work. For a change through the Schema
 * API these checks run before Solr saves it, against the core that is running.
 */
final class SchemaChecks {
  private SchemaChecks() {}

  /** The updatable fields of a schema, with the patterns of the dynamic ones. */
  static List<SchemaField> updatableIn(IndexSchema schema) {
    return Stream.concat(
            schema.getFields().values().stream(), Arrays.stream(schema.getDynamicFieldPrototypes()))
        .filter(Roles::isUpdatable)
        .toList();
  }

  static void check(IndexSchema schema) {
    List<SchemaField> fields = updatableIn(schema);
    if (fields.isEmpty()) {
      return;
    }
    checkKeyAndVersion(schema);
    for (SchemaField field : fields) {
      checkAddition(schema.getResourceLoader(), field, schema);
      String companion = Companions.nameFor(field.getName());
      if (schema.getFields().containsKey(companion)
          && !Roles.isCompanion(schema.getField(companion))) {
        throw Wiring.refuse("the field '" + companion + "' is internal: do not declare it");
      }
    }
  }

  private static void checkKeyAndVersion(IndexSchema schema) {
    if (schema.getUniqueKeyField() == null) {
      throw Wiring.refuse("updatable fields need a <uniqueKey>");
    }
    SchemaField version = schema.getFieldOrNull(CommonParams.VERSION_FIELD);
    if (version == null || !AtomicUpdateDocumentMerger.isSupportedFieldForInPlaceUpdate(version)) {
      throw Wiring.refuse(
          "updatable fields need _version_ with indexed=\"false\" stored=\"false\" docValues=\"true\"");
    }
  }

  /** Makes sure that Solr still hands a companion's bytes to Lucene in an in-place update. */
  static void probe(IndexSchema schema) {
    String name = Companions.PREFIX;
    if (!Roles.hasCompanions(schema) || !schema.getCopyFieldsList(name).isEmpty()) {
      return;
    }
    byte[] probe = new OverlayValue(0, List.of(new BytesRef("probe"))).encode();
    SolrInputDocument update = new SolrInputDocument();
    update.setField(name, probe);
    IndexableField built = DocumentBuilder.toDocument(update, schema, true, true).getField(name);
    if (built == null
        || built.fieldType().docValuesType() != DocValuesType.BINARY
        || !new BytesRef(probe).equals(built.binaryValue())) {
      throw Wiring.refuse(
          "this Solr release cannot update strings in place; make the updatable fields solr.StrField");
    }
  }

  /**
   * Checks a field or a pattern that is about to become updatable in a running core.
   *
   * @param next the schema with the change, if Solr has made it yet
   */
  static void checkAddition(
      @Nullable SolrResourceLoader loader, SchemaField field, @Nullable IndexSchema next) {
    Wiring wiring = Wiring.running(loader);
    if (wiring == null) {
      return;
    }
    IndexSchema now = wiring.core.getLatestSchema();
    String declared = field.getName();
    if (updatableIn(now).contains(field)) {
      return;
    }
    if (next == null) {
      checkKeyAndVersion(now);
    }
    Predicate<String> added =
        next == null
            ? name -> wouldMatch(now, declared, name)
            : name -> Roles.isUpdatable(next.getFieldOrNull(name));
    wiring.checkParts(added);
    checkIndex(wiring.core, added.and(name -> !Roles.isUpdatable(now.getFieldOrNull(name))));
  }

  /** Whether a name would belong to a dynamic field with this pattern. */
  private static boolean wouldMatch(IndexSchema schema, String pattern, String name) {
    String rest = pattern.replace("*", "");
    String rival = schema.getDynamicPattern(name);
    return (pattern.startsWith("*") ? name.endsWith(rest) : name.startsWith(rest))
        && !schema.getFields().containsKey(name)
        && (rival == null || rival.length() <= pattern.length());
  }

  private static void checkIndex(SolrCore core, Predicate<String> added) {
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      IndexReader reader = searcher.get().getRawReader();
      for (FieldInfo field : FieldInfos.getMergedFieldInfos(reader)) {
        if (added.test(field.name) && !CurrentDoc.takesUpdates(reader, field.name)) {
          throw Wiring.refuse(
              "'"
                  + field.name
                  + "' is in the index, but not as a multi-valued string that is indexed and has"
                  + " doc values; use a field of another name, or reindex into an empty core");
        }
      }
    } finally {
      searcher.decref();
    }
  }
}
