package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.solr.update.atomic.AtomicUpdate;
import java.io.IOException;
import java.util.Set;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.DistributedUpdateProcessor;
import org.apache.solr.update.processor.DistributedUpdateProcessorFactory;
import org.apache.solr.update.processor.DistributedZkUpdateProcessor;
import org.apache.solr.update.processor.LogUpdateProcessorFactory;
import org.apache.solr.update.processor.RoutedAliasUpdateProcessor;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code solr.DistributedUpdateProcessorFactory}. On the leader, it turns atomic
 * operations on updatable fields into a {@code set} of their companions, which Solr does in place.
 * In a core that has never had such a field, it gives Solr's own processor.
 */
public final class KeywordUpdateProcessorFactory extends DistributedUpdateProcessorFactory
    implements SolrCoreAware {
  private static final Set<Class<?>> IGNORE_FIELDS =
      Set.of(LogUpdateProcessorFactory.class, RunUpdateProcessorFactory.class);

  private volatile @Nullable Wiring wiring;

  /** Called by Solr. */
  public KeywordUpdateProcessorFactory() {
    SolrRelease.require();
  }

  @Override
  public void inform(SolrCore core) {
    wiring = Wiring.of(core);
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    Wiring known = wiring;
    if (known == null) {
      known = Wiring.of(request.getCore());
      wiring = known;
    }
    UpdateRequestProcessor local = known.localUpdates(request.getSchema(), next);
    if (local == null) {
      return super.getInstance(request, response, next);
    }
    String later = laterProcessor(request);
    UpdateRequestProcessor distributed =
        request.getCoreContainer().isZooKeeperAware()
            ? new DistributedZkUpdateProcessor(request, response, local) {
              @Override
              protected boolean versionAdd(AddUpdateCommand command) throws IOException {
                return AtomicUpdate.rewriteAnd(command, later, () -> super.versionAdd(command));
              }
            }
            : new DistributedUpdateProcessor(request, response, local) {
              @Override
              protected boolean versionAdd(AddUpdateCommand command) throws IOException {
                return AtomicUpdate.rewriteAnd(command, later, () -> super.versionAdd(command));
              }
            };
    return RoutedAliasUpdateProcessor.wrap(request, distributed);
  }

  /** The class of a processor after this one that may read or change documents, or null. */
  private @Nullable String laterProcessor(SolrQueryRequest request) {
    return request.getCore().getUpdateProcessorChain(request.getParams()).getProcessors().stream()
        .dropWhile(factory -> !equals(factory))
        .skip(1)
        .map(Object::getClass)
        .filter(type -> !IGNORE_FIELDS.contains(type))
        .map(Class::getSimpleName)
        .findFirst()
        .orElse(null);
  }
}
