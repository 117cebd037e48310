package dev.succinct.codec.internal;

import dev.succinct.fid.Mode;

/**
 * The mode of a codec or format that was given none. Lucene's test framework makes them by name, so
 * a system property is the only way to run a suite in {@link Mode#COMPACT}.
 */
public final class DefaultMode {
  private static final String PROPERTY = "dev.succinct.mode";

  private DefaultMode() {}

  /** Never fails, since a constructor that did would fail every look-up of a codec in the JVM. */
  public static Mode get() {
    return setting().equalsIgnoreCase(Mode.COMPACT.name()) ? Mode.COMPACT : Mode.FAST;
  }

  /** For a writer: fails if the property names no mode. */
  public static void check() {
    if (!setting().equalsIgnoreCase(get().name())) {
      throw new IllegalArgumentException(
          "-D" + PROPERTY + " must be FAST or COMPACT, not \"" + setting() + "\"");
    }
  }

  private static String setting() {
    try {
      return System.getProperty(PROPERTY, Mode.FAST.name());
    } catch (SecurityException e) {
      return Mode.FAST.name();
    }
  }
}
