package dev.succinct.solr;

/** The things that have a fast path, by their names in {@code debug} and in the metrics. */
enum Operation {
  COUNT("count"),
  PAGE("page"),
  SHARDED_PAGE("shardedPage"),
  SAMPLE("sample"),
  HISTOGRAM("histogram");

  final String label;

  Operation(String label) {
    this.label = label;
  }
}
