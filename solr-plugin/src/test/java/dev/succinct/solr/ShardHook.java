package dev.succinct.solr;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.request.ShardProtocol;
import java.util.function.Consumer;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;

/** A search component that lets a test act before, and look after, each request to a shard. */
public final class ShardHook extends SearchComponent {
  static final Consumer<ResponseBuilder> NOTHING = rb -> {};
  static volatile Consumer<ResponseBuilder> before = NOTHING;
  static volatile Consumer<ResponseBuilder> after = NOTHING;

  /** Runs first of all components when it prepares, and last when it processes. */
  static ConfigSet addTo(ConfigSet config) {
    String select = "<requestHandler name=\"/select\" class=\"solr.SearchHandler\">";
    return config
        .addToConfig("<searchComponent name='before' class='" + ShardHook.class.getName() + "'/>")
        .addToConfig("<searchComponent name='after' class='" + ShardHook.class.getName() + "'/>")
        .replaceInConfig(
            select,
            select
                + "<arr name='first-components'><str>before</str></arr>"
                + "<arr name='last-components'><str>after</str></arr>");
  }

  @Override
  public void prepare(ResponseBuilder rb) {
    if (getName().equals("before") && ShardProtocol.isShard(rb)) {
      before.accept(rb);
    }
  }

  @Override
  public void process(ResponseBuilder rb) {
    if (getName().equals("after") && ShardProtocol.isShard(rb)) {
      after.accept(rb);
    }
  }

  @Override
  public String getDescription() {
    return "hooks for tests";
  }
}
