package dev.succinct.codec.internal;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;

/**
 * Loads the codec's classes while their class loader is still open.
 *
 * <p>Lucene keeps the first instance of each codec that it sees, for the life of the JVM. Solr
 * closes a class loader when it adds jars to it, such as a module, and a closed loader serves only
 * the classes it has already loaded. So every class that Lucene finds by name calls {@link #run}
 * from its static initializer.
 *
 * <p>Classes are loaded but not initialized, so none of their code runs. Nothing happens under a
 * loader that cannot be closed, such as that of the class path or the module path.
 */
public final class ClassPreloader {
  private static final String SUFFIX = ".class";

  /** The codec, and all that {@code ArchitectureTest} lets it use. */
  private static final List<String> LAYERS = List.of("codec/", "compat/", "fid/");

  static {
    if (ClassPreloader.class.getClassLoader() instanceof URLClassLoader loader) {
      for (String name : codecClasses()) {
        preload(name, loader);
      }
    }
  }

  private ClassPreloader() {}

  /** Preloads, the first time it is called. Never fails. */
  public static void run() {
    // Calling this initializes the class, which does the work exactly once.
  }

  private static List<String> codecClasses() {
    URL self = ClassPreloader.class.getResource(ClassPreloader.class.getSimpleName() + SUFFIX);
    // Derived, not spelled out, so that it stays right in a jar that relocates the packages.
    String root = parent(parent(ClassPreloader.class.getPackageName())).replace('.', '/') + '/';
    try {
      if (self == null || !(self.openConnection() instanceof JarURLConnection connection)) {
        return List.of();
      }
      // The cached JarFile is shared with other readers and must not be closed.
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream()
            .map(ZipEntry::getName)
            .filter(path -> path.endsWith(SUFFIX))
            .filter(path -> LAYERS.stream().anyMatch(layer -> path.startsWith(root + layer)))
            .map(path -> path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'))
            .toList();
      }
    } catch (IOException | RuntimeException e) {
      // A jar that cannot be listed, nested or guarded, still loads its classes on demand.
      return List.of();
    }
  }

  private static String parent(String packageName) {
    return packageName.substring(0, Math.max(0, packageName.lastIndexOf('.')));
  }

  private static void preload(String name, ClassLoader loader) {
    try {
      Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError ignored) {
      // It needs an optional jar or another Lucene. Whoever uses the class gets the error.
    }
  }
}
