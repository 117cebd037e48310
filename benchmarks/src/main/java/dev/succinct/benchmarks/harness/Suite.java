package dev.succinct.benchmarks.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A subcommand that measures something. Its results are printed as tables and saved as JSON. */
public abstract class Suite implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: benchmarks/results.")
  private Path out = defaultFolder();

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
        String name = getClass().getAnnotation(Command.class).name();
        Path file = out.resolve(name.replaceAll(".*\\W(?=\\w)", "") + ".json");
        ResultFiles.merge(file, all);
        progress("Saved to %s", file);
      }
    }
    return 0;
  }

  /** Tells the user what is going on, on standard error. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static void progress(String format, Object... args) {
    System.err.println(Table.printable(String.format(Locale.ROOT, format, args)));
  }
}
