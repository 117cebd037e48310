package dev.succinct.benchmarks.queries;

import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options of every suite that races queries. */
public final class QueryOptions {
  @Option(
      names = "--tasks",
      paramLabel = "REGEX",
      description = "Only the tasks in whose keys it is found, as in 'phrase|scan' or 'id|sort'.")
  private Pattern tasks = Pattern.compile("");

  @Option(names = "--nio", description = "Read through NIOFSDirectory, and map nothing.")
  private boolean nio;

  /** An empty race with these options. */
  public QueryRace race() {
    return new QueryRace(tasks, nio);
  }

  /** What these options add to the name of a table. */
  public String title() {
    return nio ? ", NIOFSDirectory" : "";
  }
}
