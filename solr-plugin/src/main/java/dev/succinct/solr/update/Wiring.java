package dev.succinct.solr.update;

import dev.succinct.solr.update.atomic.CurrentGets;
import dev.succinct.solr.update.atomic.Roles;
import dev.succinct.solr.update.replica.DeletesByQuery;
import dev.succinct.solr.update.replica.FoldTrigger;
import dev.succinct.solr.update.replica.LocalUpdates;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.fold.FoldingMergePolicy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.search.SortField;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.CloseHook;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.index.SortingMergePolicy;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.DistributedUpdateProcessorFactory;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one core that updatable fields need.
 *
 * <p>The Config API saves a change before it loads it, and asks no plugin. So the parts that it can
 * take away are supplied here: the processor of the default chain, the get component and the query
 * parser. For those that only solrconfig.xml can give, a core that lacks one does not load.
 */
final class Wiring {
  private static final String INCLUDE =
      "<xi:include xmlns:xi=\"http://www.w3.org/2001/XInclude\" href=\"succinct.xml\"/>";

  /** A field type is not told of its core, but it shares the core's loader. */
  private static final Map<SolrResourceLoader, Wiring> OPEN = new ConcurrentHashMap<>();

  final SolrCore core;
  private final FoldTrigger folds = new FoldTrigger();
  private final boolean indexHasCompanions;
  private final @Nullable UpdateLog log;
  private final @Nullable DeletesByQuery deletes;

  private Wiring(SolrCore core) {
    this.core = core;
    this.indexHasCompanions = hasCompanions(core);
    this.log = core.getUpdateHandler().getUpdateLog();
    boolean hasParser =
        core.getQueryPlugin(CurrentValuesQParserPlugin.NAME) instanceof CurrentValuesQParserPlugin;
    this.deletes =
        log == null
            ? null
            : new DeletesByQuery(
                core, log, hasParser ? DeletesByQuery.PARSER : DeletesByQuery.FIELD_PARSER);
  }

  /** Wires a core the first time, and throws if it must not load. */
  static Wiring of(SolrCore core) {
    Wiring known = OPEN.get(core.getResourceLoader());
    if (known != null) {
      return known;
    }
    Wiring wiring = new Wiring(core);
    if (core.isClosed()) {
      return wiring;
    }
    OPEN.put(core.getResourceLoader(), wiring);
    core.addCloseHook(
        new CloseHook() {
          @Override
          public void preClose(SolrCore closing) {
            OPEN.remove(closing.getResourceLoader(), wiring);
          }
        });
    wiring.folds.watch(core);
    wiring.completeChains();
    wiring.completeGets();
    IndexSchema schema = core.getLatestSchema();
    if (wiring.log != null && wiring.indexHasCompanions && !Roles.hasCompanions(schema)) {
      // The log outlives a reload, and may have companions that this schema cannot read.
      wiring.log.openRealtimeSearcher();
    }
    if (!SchemaChecks.updatableIn(schema).isEmpty()) {
      wiring.checkParts(field -> Roles.isUpdatable(schema.getFieldOrNull(field)));
      SchemaChecks.probe(schema);
    }
    return wiring;
  }

  /** The core whose schema has this loader, unless it is still loading. */
  static @Nullable Wiring running(@Nullable SolrResourceLoader loader) {
    Wiring own = loader == null ? null : OPEN.get(loader);
    if (own != null) {
      return own;
    }
    // With shareSchema, a schema keeps the loader of the first core that read it.
    return OPEN.values().stream()
        .filter(wiring -> wiring.core.getLatestSchema().getResourceLoader() == loader)
        .findAny()
        .orElse(null);
  }

  private static boolean hasCompanions(SolrCore core) {
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      return searcher.get().getRawReader().leaves().stream()
          .map(leaf -> FilterLeafReader.unwrap(leaf.reader()))
          .anyMatch(segment -> Companion.anyIn(segment.getFieldInfos()));
    } finally {
      searcher.decref();
    }
  }

  /** What goes before {@code next} on each replica, or null if the core has no use for it. */
  @Nullable UpdateRequestProcessor localUpdates(IndexSchema schema, UpdateRequestProcessor next) {
    return log == null || deletes == null || !(indexHasCompanions || Roles.hasCompanions(schema))
        ? null
        : new LocalUpdates(log, deletes, folds, next);
  }

  /** The names of the chains, with null for the default one, which Solr may have made itself. */
  private List<@Nullable String> chainNames() {
    List<@Nullable String> names = new ArrayList<>();
    names.add(null);
    core.getSolrConfig()
        .getPluginInfos(UpdateRequestProcessorChain.class.getName())
        .forEach(chain -> names.add(chain.name));
    return names;
  }

  /**
   * Solr does not promise that this is the chain's own list, so {@link #checkParts} looks again.
   */
  private void completeChains() {
    for (String name : chainNames()) {
      List<UpdateRequestProcessorFactory> chain =
          core.getUpdateProcessingChain(name).getProcessors();
      try {
        chain.replaceAll(
            factory ->
                factory.getClass() == DistributedUpdateProcessorFactory.class
                    ? new KeywordUpdateProcessorFactory()
                    : factory);
      } catch (UnsupportedOperationException readOnly) {
        return;
      }
    }
  }

  /** A search handler looks its components up at its first request, which is yet to come. */
  private void completeGets() {
    for (String name : List.copyOf(core.getSearchComponents().keySet())) {
      if (core.getSearchComponents().isLoaded(name)
          && core.getSearchComponent(name) instanceof RealTimeGetComponent get
          && !(get instanceof KeywordGetComponent)) {
        core.getSearchComponents().put(name, new CurrentGets(get));
      }
    }
  }

  /** Makes sure that some part of ours will be told of the core, and so check the rest. */
  static void checkDeclared(@Nullable SolrConfig config) {
    if (config == null) {
      return;
    }
    Stream<PluginInfo> plugins =
        Stream.concat(
            config.getPluginInfos(SearchComponent.class.getName()).stream(),
            config.getPluginInfos(UpdateRequestProcessorChain.class.getName()).stream()
                .flatMap(chain -> chain.children.stream()));
    if (plugins
        .map(plugin -> String.valueOf(plugin.className))
        .noneMatch(
            name ->
                name.endsWith(KeywordGetComponent.class.getName())
                    || name.endsWith(KeywordUpdateProcessorFactory.class.getName()))) {
      throw missing(INCLUDE + ", which declares KeywordGetComponent and more,");
    }
  }

  /** Throws unless the core has all that the fields need for which {@code updatable} holds. */
  void checkParts(Predicate<String> updatable) {
    // A PULL replica has no log, even where one is configured.
    PluginInfo declaredLog = core.getSolrConfig().getPluginInfo(UpdateLog.class.getName());
    if (declaredLog == null || !declaredLog.isEnabled()) {
      throw missing("<updateLog/> in <updateHandler>");
    }
    if (!(core.getIndexReaderFactory() instanceof KeywordReaderFactory)) {
      throw missing(
          INCLUDE
              + " or "
              + element(
                  "indexReaderFactory name=\"IndexReaderFactory\"", KeywordReaderFactory.class));
    }
    chainNames().forEach(this::checkChain);
    checkMergePolicy(updatable);
  }

  private void checkChain(@Nullable String name) {
    List<UpdateRequestProcessorFactory> processors =
        core.getUpdateProcessingChain(name).getProcessors();
    if (processors.stream().anyMatch(RunUpdateProcessorFactory.class::isInstance)
        && processors.stream().noneMatch(KeywordUpdateProcessorFactory.class::isInstance)) {
      throw missing(
          element("processor", KeywordUpdateProcessorFactory.class)
              + " as the distributing processor of "
              + (name == null
                  ? "the default <updateRequestProcessorChain>"
                  : "the chain '" + name + "'"));
    }
  }

  private void checkMergePolicy(Predicate<String> updatable) {
    MergePolicy policy;
    try {
      policy = core.getSolrConfig().indexConfig.toIndexWriterConfig(core).getMergePolicy();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (policy instanceof SortingMergePolicy sorting) {
      for (SortField key : sorting.getSort().getSort()) {
        if (key.getField() != null && updatable.test(key.getField())) {
          throw refuse("remove the updatable field '" + key.getField() + "' from the index sort");
        }
      }
    }
    while (!(policy instanceof FoldingMergePolicy)) {
      if (!(policy instanceof FilterMergePolicy filter)) {
        throw missing(
            element("mergePolicyFactory", FoldingMergePolicyFactory.class)
                + " in <indexConfig>, or that class as the policy that SortingMergePolicyFactory"
                + " wraps,");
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
