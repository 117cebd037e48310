package dev.succinct.solr.harness;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;

/** What a test must know of the Solr on the class path, since the same tests run on 9 and on 10. */
public final class Running {
  /** Whether it is Solr 10, whose metrics are read with {@link Endpoint#metric}. */
  public static final boolean SOLR_10 = Version.LATEST.major == 10;

  /** The name of its stock codec, and of that codec's postings format. */
  public static final String STOCK_CODEC = SOLR_10 ? "Lucene103" : "Lucene912";

  /** The name of our codec on it. */
  public static final String SUCCINCT_CODEC = STOCK_CODEC.replace("Lucene", "Succinct");

  /** Held here, since the JDK drops the level of a logger that nothing refers to. */
  private static final Logger TELEMETRY = Logger.getLogger("io.opentelemetry");

  private Running() {}

  /** Solr 10 registers its own gauges twice, and OpenTelemetry warns of each past Solr's log. */
  static void quietTelemetry() {
    TELEMETRY.setLevel(Level.SEVERE);
  }
}
