package consumer;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.succinct.fid.Fid;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The installed jars. */
class JarsTest {
  private static final String SUMMARY = "/package-summary.html";

  @Test
  void theJarIsANamedModuleThatProvidesTheCodec() throws Exception {
    assertEquals(
        List.of(
            "org.apache.lucene.codecs.Codec",
            "org.apache.lucene.codecs.DocValuesFormat",
            "org.apache.lucene.codecs.PostingsFormat"),
        module().provides().stream().map(ModuleDescriptor.Provides::service).sorted().toList());
  }

  @Test
  void theSourcesIncludeWhatDiffersByLuceneLine() throws Exception {
    try (ZipFile sources = new ZipFile(jar("-sources").toFile())) {
      assertNotNull(sources.getEntry("dev/succinct/fid/Fid.java"));
      assertNotNull(sources.getEntry("dev/succinct/compat/StockFormats.java"));
    }
  }

  @Test
  void theJavadocShowsOnlyTheApi() throws Exception {
    try (ZipFile javadoc = new ZipFile(jar("-javadoc").toFile())) {
      assertNotNull(javadoc.getEntry("dev.succinct/dev/succinct/fid/Fid.html"));
      assertNotNull(javadoc.getEntry("dev.succinct/dev/succinct/codec/SuccinctCodec.html"));
      assertEquals(
          module().exports().stream()
              .map(api -> "dev.succinct/" + api.source().replace('.', '/') + SUMMARY)
              .collect(toSet()),
          javadoc.stream()
              .map(ZipEntry::getName)
              .filter(n -> n.endsWith(SUMMARY))
              .collect(toSet()));
    }
  }

  private static ModuleDescriptor module() throws Exception {
    return ModuleFinder.of(jar("")).find("dev.succinct").orElseThrow().descriptor();
  }

  private static Path jar(String classifier) throws Exception {
    Path jar = Path.of(Fid.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return jar.resolveSibling(jar.getFileName().toString().replace(".jar", classifier + ".jar"));
  }
}
