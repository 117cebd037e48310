package dev.succinct.benchmarks.harness;

import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** Runs a picocli command with the conventions that all benchmarks share. */
public final class Launcher {
  private Launcher() {}

  /** Returns the exit code: 0, 2 for a problem that the user can fix, or 1 for any other. */
  public static int execute(Object command, String... args) {
    CommandLine line = new CommandLine(command);
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (e, failed, parsed) -> {
              if (e instanceof UserException) {
                failed.getErr().println("error: " + Table.printable(e.getMessage() + ""));
              } else if (e instanceof FileSystemException) {
                failed.getErr().println("error: " + Table.printable(e.toString()));
              } else {
                throw e;
              }
              return CommandLine.ExitCode.USAGE;
            })
        .execute(args);
  }
}
