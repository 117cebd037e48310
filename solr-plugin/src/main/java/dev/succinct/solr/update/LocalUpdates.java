package dev.succinct.solr.update;

import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.CommitUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.UpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.util.RefCounted;

/** What every replica does to an update just before it applies it, in a replay too. */
final class LocalUpdates extends UpdateRequestProcessor {
  private final List<String> fields;
  private final FoldTrigger folds;

  LocalUpdates(List<String> fields, FoldTrigger folds, UpdateRequestProcessor next) {
    super(next);
    this.fields = fields;
    this.folds = folds;
  }

  @Override
  public void processAdd(AddUpdateCommand command) throws IOException {
    if (!command.isInPlaceUpdate()) {
      fold(command.getSolrInputDocument());
    }
    super.processAdd(command);
    if (command.isInPlaceUpdate() && (command.getFlags() & UpdateCommand.IGNORE_INDEXWRITER) == 0) {
      folds.noteUpdate();
    }
  }

  /** A whole document that Solr has put together from the log has old values beside a companion. */
  private void fold(SolrInputDocument doc) {
    for (String field : fields) {
      SolrInputField change = doc.removeField(CompanionField.nameFor(field));
      if (change != null) {
        List<String> values = CompanionField.decode(field, change.getFirstValue());
        doc.removeField(field);
        values.forEach(value -> doc.addField(field, value));
      }
    }
    refuseCompanions(doc);
  }

  private static void refuseCompanions(SolrInputDocument doc) {
    for (SolrInputField field : doc) {
      if (field.getName().startsWith(Companion.PREFIX)) {
        throw CompanionField.reserved(field.getName());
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
    String query = command.query;
    if (command.isDeleteById() || query == null) {
      super.processDelete(command);
      return;
    }
    settleMerges(command.getReq(), query);
    // The log keeps this text, and Solr runs it again for an update that arrives out of order.
    command.query = CurrentValuesQParserPlugin.wrap(query);
    try {
      super.processDelete(command);
    } finally {
      command.query = query;
    }
  }

  /** Solr holds updates back during a delete-by-query, and refreshes just before it deletes. */
  private void settleMerges(SolrQueryRequest request, String text) throws IOException {
    Query query;
    try {
      query = QParser.getParser(text, request).getQuery();
    } catch (SyntaxError e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e);
    }
    if (query != null && SettledMerges.matterTo(query, fields::contains)) {
      SolrCore core = request.getCore();
      core.getUpdateHandler().getUpdateLog().openRealtimeSearcher();
      RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
      try {
        SettledMerges.await(writer.get());
      } finally {
        writer.decref();
      }
    }
  }

  @Override
  public void processCommit(CommitUpdateCommand command) throws IOException {
    if (command.optimize) {
      // This puts buffered updates into files, where the merge policy looks for them.
      command.getReq().getCore().getUpdateHandler().getUpdateLog().openRealtimeSearcher();
    }
    super.processCommit(command);
  }
}
