package dev.succinct.suites;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.succinct.fid.Fid;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar's imports point one way, and lead to nothing but the JDK and lucene-core. */
class ArchitectureTest {
  private static final JavaClasses JAR =
      new ClassFileImporter()
          .importUrl(Fid.class.getProtectionDomain().getCodeSource().getLocation());

  private static final String[] JDK = {"java..", "org.jspecify.."};

  @Test
  void theDictionaryNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage(layer("fid"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(Stream.of(JDK), Stream.of(layer("fid"))).toArray(String[]::new))
        .check(JAR);
  }

  @ParameterizedTest
  @CsvSource({
    "compat, compat",
    "codec, compat fid",
    "search, compat fid codec",
    "update, compat fid codec",
    "tools, compat fid codec update",
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
    Stream<String> ours = Stream.of((layer + " " + below).split(" ")).map(ArchitectureTest::layer);
    Stream<String> outside = Stream.concat(Stream.of(JDK), Stream.of("org.apache.lucene.."));
    classes()
        .that()
        .resideInAPackage(layer(layer))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(ours, outside).toArray(String[]::new))
        .check(JAR);
  }

  @Test
  void everyClassIsInALayer() {
    classes()
        .should()
        .resideInAnyPackage(
            layer("compat"),
            layer("fid"),
            layer("codec"),
            layer("search"),
            layer("update"),
            layer("tools"))
        .check(JAR);
  }

  @Test
  void theCodecsPartsFormNoCycle() {
    slices().matching("dev.succinct.codec.(*)..").should().beFreeOfCycles().check(JAR);
  }

  private static String layer(String name) {
    return "dev.succinct." + name + "..";
  }
}
