package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.succinct.fid.Fid;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The installed jars. */
class JarsTest {
  @Test
  void theJarIsANamedModuleThatProvidesTheCodec() throws Exception {
    ModuleDescriptor module =
        ModuleFinder.of(jar("")).find("dev.succinct").orElseThrow().descriptor();
    assertEquals(
        List.of(
            "org.apache.lucene.codecs.Codec",
            "org.apache.lucene.codecs.DocValuesFormat",
            "org.apache.lucene.codecs.PostingsFormat"),
        module.provides().stream().map(ModuleDescriptor.Provides::service).sorted().toList());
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
      assertNull(javadoc.getEntry("dev.succinct/dev/succinct/codec/postings/package-summary.html"));
    }
  }

  private static Path jar(String classifier) throws Exception {
    Path jar = Path.of(Fid.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return jar.resolveSibling(jar.getFileName().toString().replace(".jar", classifier + ".jar"));
  }
}
