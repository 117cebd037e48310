package dev.succinct.solr.update.replica;

import dev.succinct.solr.update.atomic.Companions;
import dev.succinct.solr.update.atomic.CurrentDoc;
import dev.succinct.update.companion.Companion;
import java.io.IOException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.CommitUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.RollbackUpdateCommand;
import org.apache.solr.update.UpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.UpdateRequestProcessor;

/** What every replica does to an update just before it applies it. Solr holds the locks. */
public final class LocalUpdates extends UpdateRequestProcessor {
  private final UpdateLog log;
  private final DeletesByQuery deletes;
  private final FoldTrigger folds;

  /** Goes between Solr's distributed processor and {@code next}. */
  public LocalUpdates(
      UpdateLog log, DeletesByQuery deletes, FoldTrigger folds, UpdateRequestProcessor next) {
    super(next);
    this.log = log;
    this.deletes = deletes;
    this.folds = folds;
  }

  /** False on a TLOG replica that follows its leader: it only logs. */
  static boolean reachesIndex(UpdateCommand command) {
    return (command.getFlags() & UpdateCommand.IGNORE_INDEXWRITER) == 0;
  }

  @Override
  public void processAdd(AddUpdateCommand command) throws IOException {
    SolrInputDocument doc = command.getSolrInputDocument();
    boolean changesKeywords = false;
    if (command.isInPlaceUpdate()) {
      for (String field : Companions.fieldsIn(doc)) {
        // Bytes that do not decode would stop every later searcher from opening.
        Companions.decode(field, doc.getFieldValue(Companions.nameFor(field)));
        changesKeywords = true;
      }
      // When Solr puts a document together from an in-place entry and the one before it, it leaves
      // out anonymous children. Once a searcher has the block, the log no longer leads to it.
      if (!changesKeywords
          && reachesIndex(command)
          && CurrentDoc.isLoggedBlock(log, command.getIndexedId())) {
        log.openRealtimeSearcher();
      }
    } else {
      Companions.resolve(doc, command.getReq().getSchema());
      refuseCompanions(doc);
    }
    deletes.add(command, super::processAdd);
    if (changesKeywords && reachesIndex(command)) {
      folds.noteUpdate();
    }
  }

  private static void refuseCompanions(SolrInputDocument doc) {
    for (SolrInputField field : doc) {
      if (field.getName().startsWith(Companion.PREFIX)) {
        throw Companions.reserved(field.getName());
      }
      if (field.getFirstValue() instanceof SolrInputDocument) {
        for (Object value : field.getValues()) {
          if (value instanceof SolrInputDocument child) {
            refuseCompanions(child);
          }
        }
      }
    }
    if (doc.hasChildDocuments()) {
      doc.getChildDocuments().forEach(LocalUpdates::refuseCompanions);
    }
  }

  @Override
  public void processDelete(DeleteUpdateCommand command) throws IOException {
    if (command.isDeleteById() || command.query == null) {
      super.processDelete(command);
    } else {
      deletes.delete(command, super::processDelete);
    }
  }

  @Override
  public void processCommit(CommitUpdateCommand command) throws IOException {
    if (command.optimize) {
      // This puts buffered updates into files, where the merge policy looks for them.
      log.openRealtimeSearcher();
    }
    super.processCommit(command);
  }

  @Override
  public void processRollback(RollbackUpdateCommand command) throws IOException {
    super.processRollback(command);
    // The log would go on showing the documents, and an update in place would find none to change.
    log.openRealtimeSearcher();
  }
}
