package dev.succinct.solr.update.replica;

import dev.succinct.solr.update.atomic.Companions;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.IOConsumer;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.UpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.RefCounted;

/**
 * Makes the deletes-by-query of one core act on the values that each document had at their turn.
 * Safe across threads.
 */
public final class DeletesByQuery {
  /** Goes in front of a query to make it match by current values. */
  public static final String PARSER = "{!currentValues}";

  /** Does the same through the companions' field type, in a core that lacks the parser. */
  public static final String FIELD_PARSER = "{!field f=" + Companions.PREFIX + "}";

  /** Not in the request's context, since the threads of a replay share one request. */
  private static final ThreadLocal<Boolean> POSTPONED = ThreadLocal.withInitial(() -> false);

  private final SolrCore core;
  private final UpdateLog log;
  private final String prefix;
  private final AtomicLong newestApplied = new AtomicLong();

  /** Puts {@code prefix}, one of the two constants, in front of each query. */
  public DeletesByQuery(SolrCore core, UpdateLog log, String prefix) {
    this.core = core;
    this.log = log;
    this.prefix = prefix;
  }

  /** Whether a query that this thread parses must match nothing, as its turn is to come. */
  public static boolean arePostponed() {
    return POSTPONED.get();
  }

  void delete(DeleteUpdateCommand command, IOConsumer<DeleteUpdateCommand> solr)
      throws IOException {
    String text = command.query;
    if (LocalUpdates.reachesIndex(command)) {
      settleMerges(parse(text, command.getReq()));
      newestApplied.accumulateAndGet(Math.abs(command.getVersion()), Math::max);
    }
    // The log keeps this text, and Solr runs it again for an update that arrives out of order.
    command.query = text.startsWith(PARSER) || text.startsWith(FIELD_PARSER) ? text : prefix + text;
    try {
      solr.accept(command);
    } finally {
      command.query = text;
    }
  }

  /** Solr holds updates back during a delete-by-query, and refreshes just before it deletes. */
  private void settleMerges(Query query) throws IOException {
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
    IndexWriter merging = writer.get();
    Set<String> fields = merging.getFieldNames();
    // A refresh takes the writer's lock again, which must not be held while a reload waits for it.
    writer.decref();
    if (SettledMerges.matterTo(query, field -> fields.contains(Companions.nameFor(field)))) {
      log.openRealtimeSearcher();
      SettledMerges.await(merging);
    }
  }

  /** With an update, Solr runs again all the deletes that it knows to be newer. */
  void add(AddUpdateCommand command, IOConsumer<AddUpdateCommand> solr) throws IOException {
    List<UpdateLog.DBQ> newer =
        command.getVersion() > 0 && LocalUpdates.reachesIndex(command)
            ? log.getDBQNewer(command.getVersion())
            : null;
    if (newer == null) {
      solr.accept(command);
    } else if ((command.getFlags() & UpdateCommand.REPLAY) != 0
        && newestApplied.get() < command.getVersion()) {
      addAheadOfDeletes(command, solr);
    } else {
      solr.accept(command);
      if (command.isInPlaceUpdate()) {
        deleteIfMatched(command, newer);
      }
    }
  }

  /**
   * At start-up Solr learns of the log's deletes before it replays the log. Run early, they would
   * remove documents whose values change before their turn, and only a whole document can bring one
   * back. LogReplayTest pins this.
   */
  private static void addAheadOfDeletes(AddUpdateCommand command, IOConsumer<AddUpdateCommand> solr)
      throws IOException {
    POSTPONED.set(true);
    try {
      solr.accept(command);
    } finally {
      POSTPONED.remove();
    }
  }

  /**
   * Other updates go on while Solr repeats a delete, so merges cannot be settled, and one that ends
   * just then hides the update from the delete. A searcher does see it.
   */
  private void deleteIfMatched(AddUpdateCommand command, List<UpdateLog.DBQ> newer)
      throws IOException {
    SolrQueryRequest request = command.getReq();
    Term id =
        new Term(
            request.getSchema().getUniqueKeyField().getName(),
            request.getSchema().indexableUniqueKey(command.getSelfOrNestedDocIdStr()));
    for (UpdateLog.DBQ delete : newer) {
      Query both =
          new BooleanQuery.Builder()
              .add(new TermQuery(id), Occur.FILTER)
              .add(parse(delete.q, request), Occur.FILTER)
              .build();
      if (matches(both)) {
        RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
        try {
          writer.get().deleteDocuments(id);
        } finally {
          writer.decref();
        }
        log.openRealtimeSearcher();
        return;
      }
    }
  }

  private boolean matches(Query query) throws IOException {
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      return searcher.get().count(query) > 0;
    } finally {
      searcher.decref();
    }
  }

  private static Query parse(String text, SolrQueryRequest request) {
    try {
      Query query = QParser.getParser(text, request).getQuery();
      return query == null ? new BooleanQuery.Builder().build() : QueryUtils.makeQueryable(query);
    } catch (SyntaxError e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e);
    }
  }
}
