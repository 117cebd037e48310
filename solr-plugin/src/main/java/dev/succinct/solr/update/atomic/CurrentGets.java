package dev.succinct.solr.update.atomic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrDocumentList;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.MapSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.ReturnFields;
import org.apache.solr.search.SolrReturnFields;

/**
 * Makes a real-time get component show the changes that are still only in the update log. Each
 * document comes from one look at the log or at one searcher, so its values and its {@code
 * _version_} belong together, with no lock.
 */
public final class CurrentGets extends SearchComponent {
  private static final SolrParams NO_SUCH_ROUTE =
      new MapSolrParams(Map.of(ShardParams._ROUTE_, CurrentGets.class.getName()));

  private final SearchComponent in;

  /** Wraps a component that knows nothing of companions. */
  public CurrentGets(SearchComponent in) {
    this.in = in;
    setName(in.getName());
  }

  /** Has {@code solr} fetch the documents of a request, and gives them their current values. */
  public static void process(ResponseBuilder builder, IOConsumer<ResponseBuilder> solr)
      throws IOException {
    IndexSchema schema = builder.req.getSchema();
    ReturnFields asked = builder.rsp.getReturnFields();
    if (!Roles.hasCompanions(schema)) {
      solr.accept(builder);
    } else if (asked.getTransformer() != null
        || builder.req.getParams().get(CommonParams.FQ) != null) {
      // A transformer would see old values before we do.
      readFromOneSearcher(builder, solr);
    } else {
      // Given a field list, Solr skips the companions in the log. The response writer applies it.
      builder.rsp.setReturnFields(new SolrReturnFields());
      try {
        solr.accept(builder);
      } finally {
        builder.rsp.setReturnFields(asked);
      }
      if (builder.rsp.getValues().get("doc") instanceof SolrDocument doc) {
        resolve(doc, schema);
      } else if (builder.rsp.getResponse() instanceof SolrDocumentList docs) {
        docs.forEach(doc -> resolve(doc, schema));
      }
    }
  }

  /** Given filters, even none, Solr opens a real-time searcher where it would have read the log. */
  private static void readFromOneSearcher(ResponseBuilder builder, IOConsumer<ResponseBuilder> solr)
      throws IOException {
    if (builder.getFilters() == null) {
      builder.setFilters(new ArrayList<>());
    }
    SolrParams params = builder.req.getParams();
    if (asksForSeveral(params)) {
      // If Solr opens it between two ids, it goes on with the doc values of the searcher before,
      // and shows those of another doc. A route that is not the id makes it open it first.
      builder.req.setParams(SolrParams.wrapDefaults(NO_SUCH_ROUTE, params));
    }
    try {
      solr.accept(builder);
    } finally {
      builder.req.setParams(params);
    }
  }

  private static boolean asksForSeveral(SolrParams params) {
    return Stream.of(CommonParams.ID, "ids")
        .flatMap(name -> Stream.ofNullable(params.getParams(name)))
        .flatMap(Arrays::stream)
        .collect(Collectors.joining(","))
        .contains(",");
  }

  private static void resolve(SolrDocument doc, IndexSchema schema) {
    if (Companions.fieldsIn(doc).isEmpty()) {
      return;
    }
    Companions.resolve(doc, schema);
    // Solr logs _root_ with every in-place update, and shows all that such an entry has.
    SchemaField root = schema.getFieldOrNull(IndexSchema.ROOT_FIELD_NAME);
    if (root != null && !root.stored() && !(root.hasDocValues() && root.useDocValuesAsStored())) {
      doc.remove(root.getName());
    }
  }

  @Override
  public void prepare(ResponseBuilder builder) throws IOException {
    in.prepare(builder);
  }

  @Override
  public void process(ResponseBuilder builder) throws IOException {
    process(builder, in::process);
  }

  @Override
  public int distributedProcess(ResponseBuilder builder) throws IOException {
    return in.distributedProcess(builder);
  }

  @Override
  public void modifyRequest(ResponseBuilder builder, SearchComponent who, ShardRequest request) {
    in.modifyRequest(builder, who, request);
  }

  @Override
  public void handleResponses(ResponseBuilder builder, ShardRequest request) {
    in.handleResponses(builder, request);
  }

  @Override
  public void finishStage(ResponseBuilder builder) {
    in.finishStage(builder);
  }

  @Override
  public String getDescription() {
    return in.getDescription();
  }
}
