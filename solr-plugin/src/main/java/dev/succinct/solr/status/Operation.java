package dev.succinct.solr.status;

/** The things that have a fast path, by their names in {@code debug} and in the metrics. */
public enum Operation {
  COUNT("count"),
  PAGE("page"),
  SHARDED_PAGE("shardedPage"),
  SAMPLE("sample"),
  HISTOGRAM("histogram");

  public final String label;

  Operation(String label) {
    this.label = label;
  }
}
