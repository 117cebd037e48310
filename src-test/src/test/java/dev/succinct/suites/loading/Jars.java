package dev.succinct.suites.loading;

import dev.succinct.fid.Fid;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.apache.lucene.util.Version;

/** Where the jar under test is, and the jars of Lucene. */
final class Jars {
  static final Path OURS = of(Fid.class);
  static final Path LUCENE = of(Version.class);
  static final Path TESTS = of(Jars.class);

  private Jars() {}

  /** Another release of lucene-core, which the build has copied. */
  static Path lucene(String version) {
    return TESTS.resolveSibling("other-lucene/lucene-core-" + version + ".jar");
  }

  static URLClassLoader loader(ClassLoader parent, Path... jars) throws IOException {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < jars.length; i++) {
      urls[i] = jars[i].toUri().toURL();
    }
    return new URLClassLoader(urls, parent);
  }

  private static Path of(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
