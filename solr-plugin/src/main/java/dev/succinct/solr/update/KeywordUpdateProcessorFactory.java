package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.apache.solr.update.processor.DistributedUpdateProcessor;
import org.apache.solr.update.processor.DistributedUpdateProcessorFactory;
import org.apache.solr.update.processor.DistributedZkUpdateProcessor;
import org.apache.solr.update.processor.RoutedAliasUpdateProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.util.plugin.SolrCoreAware;

/**
 * Stands in for {@code solr.DistributedUpdateProcessorFactory}. On the leader, it turns atomic
 * operations on updatable fields into a {@code set} of their companions, which Solr does in place.
 */
public final class KeywordUpdateProcessorFactory extends DistributedUpdateProcessorFactory
    implements SolrCoreAware {
  private final FoldTrigger folds = new FoldTrigger();

  /** Called by Solr. */
  public KeywordUpdateProcessorFactory() {
    SolrRelease.require();
  }

  @Override
  public void inform(SolrCore core) {
    Wiring.check(core);
    folds.watch(core);
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    List<String> fields = UpdatableStrField.namesIn(request.getSchema());
    if (fields.isEmpty()) {
      return super.getInstance(request, response, next);
    }
    UpdateRequestProcessor local = new LocalUpdates(fields, folds, next);
    UpdateRequestProcessor distributed =
        request.getCoreContainer().isZooKeeperAware()
            ? new DistributedZkUpdateProcessor(request, response, local) {
              @Override
              protected boolean versionAdd(AddUpdateCommand command) throws IOException {
                return rewriteAnd(command, fields, () -> super.versionAdd(command));
              }
            }
            : new DistributedUpdateProcessor(request, response, local) {
              @Override
              protected boolean versionAdd(AddUpdateCommand command) throws IOException {
                return rewriteAnd(command, fields, () -> super.versionAdd(command));
              }
            };
    return RoutedAliasUpdateProcessor.wrap(request, distributed);
  }

  /** Reads, changes and writes under the document's lock, which Solr then takes again. */
  private static boolean rewriteAnd(
      AddUpdateCommand command, List<String> fields, IOSupplier<Boolean> versionAdd)
      throws IOException {
    if (!AtomicUpdateDocumentMerger.isAtomicUpdate(command) || command.getIndexedId() == null) {
      return versionAdd.get();
    }
    SolrInputDocument doc = command.getSolrInputDocument();
    for (String name : doc.getFieldNames()) {
      if (Companion.parse(name) != null) {
        throw CompanionField.reserved(name);
      }
    }
    // A child document is left to Solr, which reindexes its block.
    if (fields.stream().noneMatch(doc::containsKey)
        || !command.getIndexedIdStr().equals(command.getSelfOrNestedDocIdStr())) {
      return versionAdd.get();
    }
    SolrCore core = command.getReq().getCore();
    return core.getUpdateHandler()
        .getUpdateLog()
        .getLocks()
        .runWithLock(
            command.getIndexedId(),
            condition -> {
              command.solrDoc = rewrite(core, command.getIndexedId(), doc, fields);
              return versionAdd.get();
            });
  }

  private static SolrInputDocument rewrite(
      SolrCore core, BytesRef id, SolrInputDocument doc, List<String> fields) throws IOException {
    SolrInputDocument rewritten = doc.deepCopy();
    for (String field : fields) {
      if (doc.containsKey(field)) {
        List<String> current = CurrentValues.of(core, id, field);
        // Where there is no document, Solr creates one or reports a conflict.
        byte[] value =
            Operations.apply(
                field, current == null ? List.of() : current, doc.getField(field).getValue());
        if (current != null) {
          rewritten.removeField(field);
          rewritten.setField(CompanionField.nameFor(field), Map.of("set", value));
        }
      }
    }
    return rewritten;
  }
}
