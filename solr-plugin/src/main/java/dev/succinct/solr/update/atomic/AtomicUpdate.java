package dev.succinct.solr.update.atomic;

import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.common.params.UpdateParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.jspecify.annotations.Nullable;

/**
 * Turns atomic operations on updatable fields into a {@code set} of their companions, which Solr
 * does in place. Where that would break something that a reindex keeps true, it leaves the update
 * to Solr's ordinary path.
 */
public final class AtomicUpdate {
  private final AddUpdateCommand command;
  private final @Nullable String laterProcessor;
  private final IndexSchema schema;
  private final SolrInputDocument update;
  private final List<SchemaField> fields;

  private AtomicUpdate(AddUpdateCommand command, @Nullable String laterProcessor) {
    this.command = command;
    this.laterProcessor = laterProcessor;
    this.schema = command.getReq().getSchema();
    this.update = command.getSolrInputDocument();
    // This includes a field that was updatable when the log took a change to it.
    this.fields =
        update.getFieldNames().stream()
            .map(schema::getFieldOrNull)
            .filter(field -> field != null && field.multiValued())
            .toList();
  }

  /**
   * Rewrites {@code command} and has Solr apply it, both under the document's lock, which Solr then
   * takes again.
   *
   * @param laterProcessor names a processor that comes after Solr has merged the update, if any
   */
  public static boolean rewriteAnd(
      AddUpdateCommand command, @Nullable String laterProcessor, IOSupplier<Boolean> apply)
      throws IOException {
    SolrCore core = command.getReq().getCore();
    UpdateLog log = core.getUpdateHandler().getUpdateLog();
    if (log == null
        || !AtomicUpdateDocumentMerger.isAtomicUpdate(command)
        || command.getIndexedId() == null) {
      return apply.get();
    }
    for (String name : command.getSolrInputDocument().getFieldNames()) {
      if (name.startsWith(Companion.PREFIX)) {
        throw Companions.reserved(name);
      }
    }
    AtomicUpdate update = new AtomicUpdate(command, laterProcessor);
    if (update.fields.isEmpty()) {
      return apply.get();
    }
    return log.getLocks()
        .runWithLock(
            command.getIndexedId(),
            condition -> {
              try (CurrentDoc doc = CurrentDoc.open(core, update.schema, command.getIndexedId())) {
                update.rewrite(doc);
              }
              return apply.get();
            });
  }

  private void rewrite(CurrentDoc doc) throws IOException {
    List<SchemaField> updatable = fields.stream().filter(Roles::isUpdatable).toList();
    if (!updatable.isEmpty()) {
      String obstacle = obstacle(doc);
      if (obstacle == null) {
        obstacle = rewriteInPlace(doc, updatable);
      }
      if (obstacle == null) {
        return;
      }
      String required = UpdateParams.REQUIRE_PARTIAL_DOC_UPDATES_INPLACE;
      if (command.getReq().getParams().getBool(required, false)) {
        throw new SolrException(
            SolrException.ErrorCode.BAD_REQUEST,
            "Can not satisfy '"
                + required
                + "'; Unable to update doc in-place: "
                + command.getPrintableId()
                + ", because "
                + obstacle);
      }
    }
    rewriteForReindex(doc);
  }

  /** Why no update of this document can be in place, or null. */
  private @Nullable String obstacle(CurrentDoc doc) {
    if (doc.kind() == CurrentDoc.Kind.NESTED || isForChild()) {
      // A reindex gives the whole block one _version_, which versioned writes to a child rely on.
      return "it has a parent or children";
    }
    if (doc.kind() == CurrentDoc.Kind.MISSING) {
      return "it does not exist";
    }
    if (!command.overwrite || command.updateTerm != null) {
      return "it is not overwritten by its id";
    }
    return isBeingMoved() ? "its shard is being migrated, or split by a router.field" : null;
  }

  /** Why {@code field} cannot be given {@code values} in place, or null. */
  private @Nullable String obstacle(CurrentDoc doc, SchemaField field, List<String> values) {
    String name = field.getName();
    if (!doc.takesUpdates(name)) {
      return "the index has '" + name + "' under another type; reindex";
    }
    if (values.isEmpty() && (field.isRequired() || field.getDefaultValue() != null)) {
      return "it empties '" + name + "', which is required or has a default";
    }
    if (!Roles.isCompanion(schema.getFieldOrNull(Companions.nameFor(name)))) {
      return "another dynamic field matches '" + Companions.nameFor(name) + "'";
    }
    if (!field.stored()) {
      // Release 0.1.0 never reindexed for the two reasons below, so its users may have fields that
      // a reindex would lose. It had no stored updatable fields.
      return null;
    }
    return laterProcessor != null
        ? laterProcessor + " comes later in the chain, and expects the whole document"
        : Companions.excess(field, values);
  }

  private boolean isForChild() {
    return !command.getIndexedIdStr().equals(command.getSelfOrNestedDocIdStr());
  }

  /** Whether the leader forwards updates to a shard that needs the whole document. */
  private boolean isBeingMoved() {
    SolrCore core = command.getReq().getCore();
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    if (cloud == null) {
      return false;
    }
    DocCollection collection =
        core.getCoreContainer()
            .getZkController()
            .getClusterState()
            .getCollection(cloud.getCollectionName());
    Slice own = collection.getSlice(cloud.getShardId());
    if (own != null && own.getRoutingRules() != null && !own.getRoutingRules().isEmpty()) {
      return true;
    }
    return collection.getRouter().getRouteField(collection) != null
        && collection.getSlices().stream()
            .map(Slice::getState)
            .anyMatch(state -> state == Slice.State.CONSTRUCTION || state == Slice.State.RECOVERY);
  }

  /** Gives the command companions in the place of operations, or says why it cannot. */
  private @Nullable String rewriteInPlace(CurrentDoc doc, List<SchemaField> updatable)
      throws IOException {
    Map<SchemaField, List<String>> results = new LinkedHashMap<>();
    SolrInputDocument rewritten = update.deepCopy();
    for (SchemaField field : updatable) {
      String obstacle = Copies.obstacle(schema, field);
      if (obstacle != null) {
        return obstacle;
      }
      List<String> values = doc.takesUpdates(field.getName()) ? result(doc, field) : List.of();
      results.put(field, values);
      for (CopyField copy : schema.getCopyFieldsList(field.getName())) {
        results.put(copy.getDestination(), values.stream().map(copy::getLimitedValue).toList());
      }
      rewritten.removeField(field.getName());
    }
    for (Map.Entry<SchemaField, List<String>> result : results.entrySet()) {
      SchemaField field = result.getKey();
      String companion = Companions.nameFor(field.getName());
      String obstacle = obstacle(doc, field, result.getValue());
      if (obstacle != null) {
        return obstacle;
      }
      rewritten.setField(companion, Map.of("set", Companions.encode(field, result.getValue())));
    }
    SchemaField id = schema.getUniqueKeyField();
    if (id.getType() instanceof StrField) {
      // A real-time get shows the id of an in-place update as it was sent, a number as a number.
      rewritten.setField(id.getName(), command.getIndexedIdStr());
    }
    command.solrDoc = rewritten;
    if (AtomicUpdateDocumentMerger.computeInPlaceUpdatableFields(command).isEmpty()) {
      command.solrDoc = update;
      return "it also changes a field that is neither updatable nor an in-place number";
    }
    return null;
  }

  /**
   * Solr would apply operations to the values from before the logged changes, and to a list where
   * the field is a set. So it gets their result, and is told to drop the companion.
   */
  private void rewriteForReindex(CurrentDoc doc) throws IOException {
    if (doc.kind() != CurrentDoc.Kind.PLAIN || isForChild()) {
      return;
    }
    SolrInputDocument rewritten = update.deepCopy();
    for (SchemaField field : fields) {
      String name = field.getName();
      boolean logged = doc.hasLoggedChange(name);
      boolean set = Roles.isUpdatable(field) && !field.stored() && doc.takesUpdates(name);
      if ((logged || set) && !schema.isCopyFieldTarget(field)) {
        rewritten.setField(name, Map.of("set", result(doc, field)));
      }
      if (logged && schema.getFieldOrNull(Companions.nameFor(name)) != null) {
        rewritten.setField(Companions.nameFor(name), Collections.singletonMap("set", null));
      }
    }
    command.solrDoc = rewritten;
  }

  private List<String> result(CurrentDoc doc, SchemaField field) throws IOException {
    return Operations.apply(field, doc.values(field), update.getField(field.getName()).getValue());
  }
}
