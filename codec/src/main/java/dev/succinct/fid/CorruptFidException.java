package dev.succinct.fid;

/** Thrown when stored bytes are not a valid encoding of a set. */
public final class CorruptFidException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Says what is wrong with the bytes. */
  public CorruptFidException(String message) {
    super(message);
  }

  /** Says what is wrong with the bytes, and how that showed. */
  public CorruptFidException(String message, Throwable cause) {
    super(message, cause);
  }
}
