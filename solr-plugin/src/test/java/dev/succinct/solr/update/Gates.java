package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.solr.harness.ConfigSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.ThreadInterruptedException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.RefCounted;

/** Plugins that hold a merge, or an update on its way to a replica, to force a race. */
public final class Gates {
  /** Matches all. As the writer applies it, a held merge ends: the worst moment for a delete. */
  static final String END_MERGE = "{!endMerge v=''}";

  private static final AtomicReference<Gate> NEXT_UPDATE = new AtomicReference<>();
  private static final AtomicReference<Gate> NEXT_MERGE = new AtomicReference<>();
  private static volatile Gate merge = new Gate();

  private Gates() {}

  static ConfigSet addTo(ConfigSet config) {
    String log = "<processor class=\"solr.LogUpdateProcessorFactory\"/>";
    return config
        .replaceInConfig(log, log + "<processor class='" + Updates.class.getName() + "'/>")
        .replaceInConfig(
            "<indexConfig>",
            "<indexConfig><mergeScheduler class='" + Merges.class.getName() + "'/>")
        .addToConfig("<queryParser name='endMerge' class='" + Parser.class.getName() + "'/>");
  }

  /** Sends an update and holds it at a replica. Running the result lets it go, and waits. */
  static Runnable overtake(Runnable update) {
    Gate gate = new Gate();
    NEXT_UPDATE.set(gate);
    CompletableFuture<Void> sent =
        CompletableFuture.runAsync(update, task -> new Thread(task).start());
    await(gate.reached);
    return () -> {
      gate.open.countDown();
      sent.join();
    };
  }

  /** Starts a merge of all segments, and holds it once it has taken its readers. */
  static void holdMerge(SolrCore core) throws IOException {
    merge = new Gate();
    NEXT_MERGE.set(merge);
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
    try {
      writer.get().getConfig().setMergedSegmentWarmer(segment -> Merges.hold());
      writer.get().forceMerge(1, false);
    } finally {
      writer.decref();
    }
    await(merge.reached);
  }

  /** Whether some thread is in a method of a class of this simple name. */
  static boolean anyThreadIn(String type, String method) {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(at -> at.getClassName().endsWith(type) && at.getMethodName().equals(method));
  }

  private static void await(CountDownLatch latch) {
    assertTrue(passes(latch, 60_000), "still closed after a minute");
  }

  private static boolean passes(CountDownLatch latch, int millis) {
    try {
      return latch.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }

  private static final class Gate {
    final CountDownLatch reached = new CountDownLatch(1);
    final CountDownLatch open = new CountDownLatch(1);
    final CountDownLatch done = new CountDownLatch(1);
  }

  /** Holds an update that comes from a leader. */
  public static final class Updates extends UpdateRequestProcessorFactory
      implements UpdateRequestProcessorFactory.RunAlways {
    @Override
    public UpdateRequestProcessor getInstance(
        SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
      String phase =
          request.getParams().get(DistributingUpdateProcessorFactory.DISTRIB_UPDATE_PARAM);
      return new UpdateRequestProcessor(next) {
        @Override
        public void processAdd(AddUpdateCommand command) throws IOException {
          Gate gate = "FROMLEADER".equals(phase) ? NEXT_UPDATE.getAndSet(null) : null;
          if (gate != null) {
            gate.reached.countDown();
            await(gate.open);
          }
          super.processAdd(command);
        }
      };
    }
  }

  /** Tells when a held merge has ended. */
  public static final class Merges extends ConcurrentMergeScheduler {
    /** Holds a merge that has written its segment, until it is ended or waited for. */
    static void hold() {
      Gate gate = NEXT_MERGE.getAndSet(null);
      if (gate != null) {
        gate.reached.countDown();
        for (int tries = 0; tries < 1000 && !passes(gate.open, 50); tries++) {
          if (anyThreadIn("SettledMerges", "await")) {
            return;
          }
        }
      }
    }

    @Override
    protected void doMerge(MergeSource source, MergePolicy.OneMerge one) throws IOException {
      Gate gate = merge;
      try {
        super.doMerge(source, one);
      } finally {
        gate.done.countDown();
      }
    }
  }

  /** Parses {@link #END_MERGE}. */
  public static final class Parser extends QParserPlugin {
    @Override
    public QParser createParser(
        String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      return new QParser(text, local, params, request) {
        @Override
        public Query parse() {
          return new EndMerge();
        }
      };
    }
  }

  private static final class EndMerge extends Query {
    @Override
    public Query rewrite(IndexSearcher searcher) {
      Gate gate = merge;
      if (gate.reached.getCount() == 0) {
        gate.open.countDown();
        await(gate.done);
      }
      return new MatchAllDocsQuery();
    }

    @Override
    public void visit(QueryVisitor visitor) {}

    @Override
    public String toString(String field) {
      return END_MERGE;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof EndMerge;
    }

    @Override
    public int hashCode() {
      return classHash();
    }
  }
}
