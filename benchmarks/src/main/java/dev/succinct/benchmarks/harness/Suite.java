package dev.succinct.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** A subcommand that measures something. Its results are printed as tables and saved as JSON. */
public abstract class Suite implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: benchmarks/results.")
  private Path out = defaultFolder();

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  /** Where results go unless the user says otherwise. */
  public static Path defaultFolder() {
    return Path.of(System.getProperty("succinct.results", "results"));
  }

  /** Measures, and adds each figure to {@code results}. */
  protected abstract void run(Results results) throws Exception;

  @Override
  public final Integer call() throws Exception {
    Results results = new Results();
    try {
      run(results);
    } finally {
      // What a long run measured before it failed is still worth having.
      List<Result> all = results.list();
      if (!all.isEmpty()) {
        Table.of(all).forEach(table -> System.out.print("\n" + table.text()));
        System.out.println(
            "\nRatios ending in x are speeds (more is better); the others are sizes (less is).");
        save(all);
      }
    }
    return 0;
  }

  private void save(List<Result> all) throws IOException {
    ParseResult given = spec.commandLine().getParseResult();
    if (given.hasMatchedOption("--smoke") && !given.hasMatchedOption("--out")) {
      progress("Not saved: a smoke run would replace real results");
      return;
    }
    Path file = out.resolve(spec.name().replaceAll(".*\\W(?=\\w)", "") + ".json");
    ResultFiles.merge(file, all);
    progress("Saved to %s", file);
  }

  /** Tells the user what is going on, on standard error. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static void progress(String format, Object... args) {
    System.err.println(Table.printable(String.format(Locale.ROOT, format, args)));
  }
}
