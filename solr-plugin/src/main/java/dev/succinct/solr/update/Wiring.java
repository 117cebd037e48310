package dev.succinct.solr.update;

import dev.succinct.update.fold.FoldingMergePolicy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.index.SortingMergePolicy;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.DocumentBuilder;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.AtomicUpdateDocumentMerger;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.jspecify.annotations.Nullable;

/** Stops a core from loading if it has an updatable field and lacks any part that it needs. */
final class Wiring {
  private static final String GET =
      element("searchComponent name=\"get\"", KeywordGetComponent.class);

  private Wiring() {}

  /**
   * A field type is not told of its core. So it asks only for the component, which checks the rest.
   */
  static void checkDeclared(@Nullable SolrConfig config) {
    if (config != null
        && config.getPluginInfos(SearchComponent.class.getName()).stream()
            .noneMatch(info -> info.className.endsWith(KeywordGetComponent.class.getName()))) {
      throw missing(GET);
    }
  }

  static void check(SolrCore core) {
    IndexSchema schema = core.getLatestSchema();
    List<String> fields = UpdatableStrField.namesIn(schema);
    if (fields.isEmpty()) {
      return;
    }
    // A PULL replica has no log, even where one is configured.
    PluginInfo log = core.getSolrConfig().getPluginInfo(UpdateLog.class.getName());
    if (log == null || !log.isEnabled() || schema.getUniqueKeyField() == null) {
      throw refuse("updatable fields need a <uniqueKey>, and <updateLog/> in <updateHandler>");
    }
    SchemaField version = schema.getFieldOrNull(CommonParams.VERSION_FIELD);
    if (version == null || !AtomicUpdateDocumentMerger.isSupportedFieldForInPlaceUpdate(version)) {
      throw refuse(
          "updatable fields need _version_ with indexed=\"false\" stored=\"false\" docValues=\"true\"");
    }
    fields.forEach(field -> checkField(schema, field));
    if (!(core.getIndexReaderFactory() instanceof KeywordReaderFactory)) {
      throw missing(
          element("indexReaderFactory name=\"IndexReaderFactory\"", KeywordReaderFactory.class));
    }
    if (!(core.getSearchComponent(RealTimeGetComponent.COMPONENT_NAME)
        instanceof KeywordGetComponent)) {
      throw missing(GET);
    }
    if (!(core.getQueryPlugin(CurrentValuesQParserPlugin.NAME)
        instanceof CurrentValuesQParserPlugin)) {
      throw missing(
          element(
              "queryParser name=\"" + CurrentValuesQParserPlugin.NAME + "\"",
              CurrentValuesQParserPlugin.class));
    }
    checkChain(core, null);
    for (PluginInfo chain :
        core.getSolrConfig().getPluginInfos(UpdateRequestProcessorChain.class.getName())) {
      checkChain(core, chain.name);
    }
    checkMergePolicy(core, fields);
  }

  private static void checkField(IndexSchema schema, String field) {
    String name = CompanionField.nameFor(field);
    SchemaField companion = schema.getFieldOrNull(name);
    if (companion == null
        || !(companion.getType() instanceof CompanionField)
        || !companion.useDocValuesAsStored()
        || !AtomicUpdateDocumentMerger.isSupportedFieldForInPlaceUpdate(companion)) {
      throw refuse(
          "updatable fields need <dynamicField name=\"_succinct_*\" indexed=\"false\" stored=\"false\""
              + " docValues=\"true\" useDocValuesAsStored=\"true\"/> of a type with class=\""
              + CompanionField.class.getName()
              + "\"");
    }
    if (schema.isCopyFieldTarget(schema.getField(field))
        || !schema.getCopyFieldsList(field).isEmpty()
        || !schema.getCopyFieldsList(name).isEmpty()) {
      throw refuse(
          "remove every <copyField> that matches the updatable field '" + field + "' or " + name);
    }
    byte[] probe = CompanionField.encode(List.of(new BytesRef("probe")));
    SolrInputDocument update = new SolrInputDocument();
    update.setField(name, probe);
    IndexableField built = DocumentBuilder.toDocument(update, schema, true, true).getField(name);
    if (built == null
        || built.fieldType().docValuesType() != DocValuesType.BINARY
        || !new BytesRef(probe).equals(built.binaryValue())) {
      throw refuse(
          "this Solr release cannot update '" + field + "' in place; make it a solr.StrField");
    }
  }

  private static void checkChain(SolrCore core, @Nullable String name) {
    List<UpdateRequestProcessorFactory> processors =
        core.getUpdateProcessingChain(name).getProcessors();
    if (processors.stream().anyMatch(RunUpdateProcessorFactory.class::isInstance)
        && processors.stream().noneMatch(KeywordUpdateProcessorFactory.class::isInstance)) {
      throw missing(
          element("processor", KeywordUpdateProcessorFactory.class)
              + " in place of solr.DistributedUpdateProcessorFactory in "
              + (name == null
                  ? "the default <updateRequestProcessorChain>"
                  : "the chain '" + name + "'"));
    }
  }

  private static void checkMergePolicy(SolrCore core, List<String> fields) {
    MergePolicy policy;
    try {
      policy = core.getSolrConfig().indexConfig.toIndexWriterConfig(core).getMergePolicy();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (policy instanceof SortingMergePolicy sorting) {
      for (SortField key : sorting.getSort().getSort()) {
        if (key.getField() != null && fields.contains(key.getField())) {
          throw refuse("remove the updatable field '" + key.getField() + "' from the index sort");
        }
      }
    }
    while (!(policy instanceof FoldingMergePolicy)) {
      if (!(policy instanceof FilterMergePolicy filter)) {
        throw missing(
            element("mergePolicyFactory", FoldingMergePolicyFactory.class)
                + ", or that class as the policy that SortingMergePolicyFactory wraps,");
      }
      policy = filter.unwrap();
    }
  }

  private static String element(String start, Class<?> plugin) {
    return "<" + start + " class=\"" + plugin.getName() + "\"/>";
  }

  private static SolrException missing(String part) {
    return refuse("updatable fields need " + part + " in solrconfig.xml");
  }

  static SolrException refuse(String message) {
    return new SolrException(SolrException.ErrorCode.SERVER_ERROR, message);
  }
}
