package dev.succinct.suites.loading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Outside {@code compat}, the jar uses nothing that the running Lucene lacks. The compiler has seen
 * to that for the newest release, so the build runs this on the oldest.
 */
class LinkageTest {
  private static final Set<String> OF_OBJECT = Set.of("getClass", "equals", "hashCode", "toString");

  @Test
  void everyClassAndMemberOfLuceneIsThere() throws Exception {
    JavaClasses jar = new ClassFileImporter().importUrl(Jars.OURS.toUri().toURL());
    assertTrue(jar.contain("dev.succinct.codec.SuccinctCodec"));
    Set<String> missing = new TreeSet<>();
    for (JavaClass type : jar) {
      if (type.getPackageName().equals("dev.succinct.compat")) {
        continue;
      }
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> isLucene(use.getTargetClass()) && !exists(use.getTargetClass()))
          .forEach(use -> missing.add(use.getDescription()));
      type.getAccessesFromSelf().stream()
          // javac gives an interface as the owner of these, and ArchUnit does not look in Object.
          .filter(use -> !OF_OBJECT.contains(use.getName()))
          .filter(
              use -> isLucene(use.getTargetOwner()) && use.getTarget().resolveMember().isEmpty())
          .forEach(use -> missing.add(use.getDescription()));
    }
    assertEquals(Set.of(), missing);
  }

  private static boolean isLucene(JavaClass type) {
    return type.getName().startsWith("org.apache.lucene.");
  }

  private static boolean exists(JavaClass type) {
    return LinkageTest.class.getResource("/" + type.getName().replace('.', '/') + ".class") != null;
  }
}
