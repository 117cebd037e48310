package dev.succinct.compat;

import java.util.Arrays;
import java.util.ServiceLoader;
import org.apache.lucene.util.NamedSPILoader;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * The releases of Lucene that have a jar, in groups that share a stock codec, oldest first.
 *
 * <p>Lucene creates every codec and format on the class path at its first look-up, and if one of
 * them throws, every look-up in the JVM fails. So ours can be created on any Lucene, and on a wrong
 * one they refuse when they are used. This class names nothing that a Lucene might lack. {@code
 * OtherLuceneTest} pins both.
 */
public enum LuceneRelease {
  /** Lucene 9.12. */
  V9_12(9, 12, 12),
  /** Lucene 10.3. */
  V10_3(10, 3, 3),
  /** Lucene 10.4 to 10.6. */
  V10_4(10, 4, 6);

  /** The one that is running, whichever jar it takes. */
  private static final @Nullable LuceneRelease RUNNING =
      Arrays.stream(values()).filter(LuceneRelease::isRunning).findAny().orElse(null);

  private final int major;
  private final int firstMinor;
  private final int lastMinor;

  LuceneRelease(int major, int firstMinor, int lastMinor) {
    this.major = major;
    this.firstMinor = firstMinor;
    this.lastMinor = lastMinor;
  }

  private boolean isRunning() {
    Version running = Version.LATEST;
    return running.major == major && running.minor >= firstMinor && running.minor <= lastMinor;
  }

  /** The name of our codec, and of our postings format, on this release. */
  public String spiName() {
    return "Succinct" + major + firstMinor;
  }

  /** The name of the stock codec that ours stands on. */
  public String stockName() {
    return "Lucene" + major + firstMinor;
  }

  /** The versions, as a message gives them. */
  public String versions() {
    return major
        + "."
        + firstMinor
        + (lastMinor > firstMinor ? " to " + major + "." + lastMinor : "");
  }

  /** Whether any jar supports the Lucene that is running. */
  public static boolean hasJar() {
    return RUNNING != null;
  }

  /** Whether this jar supports the Lucene that is running. */
  public static boolean isSupported() {
    return RUNNING != null && RUNNING.major == StockFormats.LUCENE_MAJOR;
  }

  /** The release that is running. If it has no jar, any will do: only its names are used. */
  public static LuceneRelease current() {
    return RUNNING == null ? V9_12 : RUNNING;
  }

  /**
   * Checks that this jar supports the Lucene that is running.
   *
   * @throws IllegalStateException with a sentence that names the right jar
   */
  public static void require() {
    if (!isSupported()) {
      throw new IllegalStateException(refusal());
    }
  }

  /** What to tell a user if this jar does not support the Lucene that is running. */
  public static String refusal() {
    return "%s does not support Lucene %s: %s."
        .formatted(jar(StockFormats.LUCENE_MAJOR), Version.LATEST, remedy());
  }

  /** Does as {@link #require} does, for a constructor, unless a service loader is its caller. */
  public static void requireUnlessDiscovered() {
    if (!isSupported()
        && StackWalker.getInstance().walk(stack -> stack.noneMatch(LuceneRelease::isLoader))) {
      require();
    }
  }

  private static boolean isLoader(StackWalker.StackFrame frame) {
    // Lucene 8 does not go through the JDK's loader.
    return frame.getClassName().startsWith(ServiceLoader.class.getName())
        || frame.getClassName().equals(NamedSPILoader.class.getName());
  }

  private static String remedy() {
    if (RUNNING != null) {
      return "use " + jar(RUNNING.major) + " in its place";
    }
    return "use %s on Lucene %s, or %s on Lucene 10.%s to 10.%s"
        .formatted(jar(9), V9_12.versions(), jar(10), V10_3.firstMinor, V10_4.lastMinor);
  }

  private static String jar(int major) {
    return major == 9 ? "succinct-codec" : "succinct-codec-lucene" + major;
  }
}
