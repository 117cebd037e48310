package dev.succinct.benchmarks.harness;

/** A problem that the user can fix. Its message is printed as one line, with no stack trace. */
public final class UserException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserException(String message) {
    super(message);
  }

  public UserException(String message, Throwable cause) {
    super(message, cause);
  }
}
