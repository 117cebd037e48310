package dev.succinct.tools;

import dev.succinct.compat.LuceneRelease;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;

/**
 * Rewrites an index in place, in the succinct codec or in Lucene's own.
 *
 * <pre>
 *   java -cp ... dev.succinct.tools.ConvertIndex --to succinct|stock INDEX_DIR
 * </pre>
 *
 * <p>It keeps the index sort, the order of the docs, soft deletes and the commit's user data, and
 * folds pending keyword updates. The old commit stays whole until the new one is, whenever the
 * process or the disk gives out.
 */
public final class ConvertIndex {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  private ConvertIndex() {}

  /** Returns if the index was converted. Otherwise exits with 1, or with 2 for a bad argument. */
  public static void main(String[] args) {
    int status = run(List.of(args), System.out, System.err);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(List<String> args, PrintStream out, PrintStream err) {
    if (args.contains("--help") || args.contains("-h")) {
      out.print(Options.USAGE);
      return 0;
    }
    Options options;
    try {
      options = Options.parse(args);
    } catch (IllegalArgumentException e) {
      err.println("error: " + e.getMessage());
      err.print(Options.USAGE);
      return BAD_USAGE;
    }
    if (!LuceneRelease.isSupported()) {
      err.println("error: " + LuceneRelease.refusal());
      return FAILED;
    }
    // Opening a folder would create it.
    if (!Files.isDirectory(options.index())) {
      err.println("error: " + options.index() + " is not a folder");
      return FAILED;
    }
    try (Directory dir = FSDirectory.open(options.index())) {
      Conversion.run(dir, options, out::println);
      return 0;
    } catch (IOException
        | RuntimeException
        | LinkageError
        | ServiceConfigurationError
        | OutOfMemoryError e) {
      err.println("error: " + options.index() + ": " + explain(e).replaceAll("\\s*\\R\\s*", " "));
      return FAILED;
    }
  }

  /** A writer that fails in a merge reports it as being closed, so the causes are what matters. */
  static String explain(Throwable failure) {
    if (failure instanceof LockObtainFailedException) {
      return "the index is locked; stop the program that is writing to it";
    }
    if (failure instanceof IndexNotFoundException) {
      return "there is no Lucene index here";
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory, and the old commit is untouched; give java a larger -Xmx";
    }
    if (failure instanceof LinkageError || failure instanceof ServiceConfigurationError) {
      return "a jar is missing from the class path, or is for another Lucene: " + failure;
    }
    Throwable cause = failure.getCause();
    if (cause != null && failure instanceof RuntimeException) {
      return failure instanceof IllegalArgumentException
          ? failure.getMessage() + ": " + explain(cause)
          : explain(cause);
    }
    return failure instanceof IllegalArgumentException ? "" + failure.getMessage() : "" + failure;
  }
}
