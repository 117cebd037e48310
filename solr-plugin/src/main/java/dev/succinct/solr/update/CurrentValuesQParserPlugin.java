package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.solr.update.replica.DeletesByQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Parses <code>{!currentValues}QUERY</code>. Solr runs a delete-by-query on the writer's own
 * readers, past the reader factory, so the update processor puts this in front of each.
 */
public final class CurrentValuesQParserPlugin extends QParserPlugin {
  static final String NAME = "currentValues";

  /** Called by Solr. */
  public CurrentValuesQParserPlugin() {
    SolrRelease.require();
  }

  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    return new QParser(text, local, params, request) {
      @Override
      public @Nullable Query parse() throws SyntaxError {
        return byCurrentValues(getString(), getReq());
      }
    };
  }

  static @Nullable Query byCurrentValues(String text, SolrQueryRequest request) throws SyntaxError {
    if (DeletesByQuery.arePostponed()) {
      return new MatchNoDocsQuery("the replay has not reached this delete");
    }
    Query query = QParser.getParser(text, request).getQuery();
    if (query == null
        || query instanceof MatchAllDocsQuery
        || !(request.getCore().getIndexReaderFactory() instanceof KeywordReaderFactory readers)) {
      return query;
    }
    return new CurrentValuesQuery(QueryUtils.makeQueryable(query), readers.overlays);
  }
}
