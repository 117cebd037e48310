package dev.succinct.tools;

import dev.succinct.fid.Mode;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@link ConvertIndex}.
 *
 * @param mode the mode of the succinct codec, or null for the stock codec
 * @param defaultFormat the fields to rewrite in the codec's formats, whatever their own
 */
record Options(
    Path index, @Nullable Mode mode, boolean deletePriorCommits, Set<String> defaultFormat) {
  static final String USAGE =
      """
      usage: java -cp lucene-core.jar:succinct-codec.jar dev.succinct.tools.ConvertIndex \\
                 --to succinct|stock [--mode fast|compact] [--delete-prior-commits] \\
                 [--default-format FIELD]... INDEX_DIR

        --to succinct|stock      the codec to rewrite every segment in
        --mode fast|compact      the mode of the succinct codec; fast by default
        --delete-prior-commits   go ahead if the index has several commits, and keep the last
        --default-format FIELD   do not keep this field's own format; may be repeated
      """;

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  static Options parse(List<String> args) {
    String to = null;
    String mode = null;
    Path index = null;
    boolean deletePriorCommits = false;
    Set<String> defaultFormat = new TreeSet<>();
    for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
      String arg = rest.next();
      switch (arg) {
        case "--to" -> to = choice(arg, rest, "succinct", "stock");
        case "--mode" -> mode = choice(arg, rest, "fast", "compact");
        case "--delete-prior-commits" -> deletePriorCommits = true;
        case "--default-format" -> {
          if (!rest.hasNext()) {
            throw new IllegalArgumentException(arg + " takes the name of a field");
          }
          defaultFormat.add(rest.next());
        }
        default -> {
          if (arg.isEmpty() || arg.startsWith("-") || index != null) {
            throw new IllegalArgumentException("unexpected argument \"" + arg + '"');
          }
          index = Path.of(arg);
        }
      }
    }
    if (to == null || index == null) {
      throw new IllegalArgumentException((to == null ? "--to" : "INDEX_DIR") + " is missing");
    }
    if (to.equals("succinct")) {
      return new Options(
          index,
          "compact".equals(mode) ? Mode.COMPACT : Mode.FAST,
          deletePriorCommits,
          defaultFormat);
    }
    if (mode != null) {
      throw new IllegalArgumentException("--mode goes with --to succinct only");
    }
    return new Options(index, null, deletePriorCommits, defaultFormat);
  }

  private static String choice(String option, Iterator<String> rest, String one, String other) {
    String value = rest.hasNext() ? rest.next() : "";
    if (!value.equals(one) && !value.equals(other)) {
      throw new IllegalArgumentException(option + " takes " + one + " or " + other);
    }
    return value;
  }
}
