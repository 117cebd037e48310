package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrDocumentList;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.plugin.SolrCoreAware;

/** Real-time get, for documents whose last changes are still only in the update log. */
public final class KeywordGetComponent extends RealTimeGetComponent implements SolrCoreAware {
  /** Called by Solr. */
  public KeywordGetComponent() {
    SolrRelease.require();
  }

  @Override
  public void inform(SolrCore core) {
    Wiring.check(core);
  }

  @Override
  public void process(ResponseBuilder builder) throws IOException {
    List<String> fields = UpdatableStrField.namesIn(builder.req.getSchema());
    // With a field list, Solr skips companions in the log, and renames fields before we see them.
    if (!fields.isEmpty()
        && builder.req.getParams().get(CommonParams.FL) != null
        && asksForLoggedChange(builder.req)) {
      builder.req.getCore().getUpdateHandler().getUpdateLog().openRealtimeSearcher();
    }
    super.process(builder);
    if (builder.rsp.getValues().get("doc") instanceof SolrDocument doc) {
      decode(doc, fields);
    } else if (builder.rsp.getResponse() instanceof SolrDocumentList docs) {
      docs.forEach(doc -> decode(doc, fields));
    }
  }

  private static boolean asksForLoggedChange(SolrQueryRequest request) {
    List<String> ids = new ArrayList<>(values(request, CommonParams.ID));
    values(request, "ids").forEach(list -> ids.addAll(StrUtils.splitSmart(list, ",", true)));
    UpdateLog log = request.getCore().getUpdateHandler().getUpdateLog();
    return log != null
        && ids.stream()
            .anyMatch(
                id ->
                    log.lookup(request.getSchema().indexableUniqueKey(id)) instanceof List<?> entry
                        && ((Integer) entry.get(UpdateLog.FLAGS_IDX) & UpdateLog.OPERATION_MASK)
                            == UpdateLog.UPDATE_INPLACE);
  }

  private static List<String> values(SolrQueryRequest request, String param) {
    String[] values = request.getParams().getParams(param);
    return values == null ? List.of() : List.of(values);
  }

  private static void decode(SolrDocument doc, List<String> fields) {
    for (String field : fields) {
      Object change = doc.getFirstValue(CompanionField.nameFor(field));
      if (change != null) {
        doc.removeFields(CompanionField.nameFor(field));
        doc.removeFields(field);
        CompanionField.decode(field, change).forEach(value -> doc.addField(field, List.of(value)));
      }
    }
  }
}
