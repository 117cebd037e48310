package dev.succinct.suites.loading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar on the module path. */
class ModuleTest {
  private static final String SERVICES = "META-INF/services/";
  private static final String MODULE_PATH = Jars.OURS + File.pathSeparator + Jars.LUCENE;
  private static final ModuleReference MODULE =
      ModuleFinder.of(Jars.OURS).find("dev.succinct").orElseThrow();

  private static final String MAIN =
      """
      package app;

      import org.apache.lucene.document.*;
      import org.apache.lucene.index.*;

      public class Main {
        public static void main(String[] args) throws Exception {
          var directory = new org.apache.lucene.store.ByteBuffersDirectory();
          var config = new IndexWriterConfig().setCodec(new dev.succinct.codec.SuccinctCodec());
          try (IndexWriter writer = new IndexWriter(directory, config)) {
            writer.addDocument(java.util.List.of(new KeywordField("tags", "red", Field.Store.NO)));
          }
          var segment = (SegmentReader) DirectoryReader.open(directory).leaves().get(0).reader();
          int first = dev.succinct.codec.DocSets.of(segment, new Term("tags", "red")).select(0);
          System.out.print(segment.getSegmentInfo().info.getCodec().getName() + " " + first);
        }
      }
      """;

  @TempDir Path dir;

  @Test
  void exportsOnlyTheApi() {
    assertFalse(MODULE.descriptor().isAutomatic());
    assertEquals(
        List.of("codec", "codec.livedocs", "fid", "search", "tools", "update"),
        MODULE.descriptor().exports().stream()
            .map(exported -> exported.source().replace("dev.succinct.", ""))
            .sorted()
            .toList());
  }

  /** In the same order too, since the first provider of a name wins. */
  @Test
  void providesWhatItDoesOnTheClassPath() throws IOException {
    Map<String, List<String>> listed = new HashMap<>();
    try (ModuleReader reader = MODULE.open()) {
      for (String file : reader.list().filter(name -> name.matches(SERVICES + ".+")).toList()) {
        String text = StandardCharsets.UTF_8.decode(reader.read(file).orElseThrow()).toString();
        listed.put(
            file.substring(SERVICES.length()),
            text.lines().filter(line -> !line.startsWith("#")).toList());
      }
    }
    assertEquals(3, listed.size());
    assertEquals(
        listed,
        MODULE.descriptor().provides().stream()
            .collect(
                Collectors.toMap(
                    ModuleDescriptor.Provides::service, ModuleDescriptor.Provides::providers)));
  }

  @Test
  void theCompilerRefusesAnInternalPackage() throws IOException {
    String errors = compile("package app; class Main { dev.succinct.fid.block.Coding coding; }");
    assertTrue(errors.contains("compiler.misc.not.def.access.not.exported"), errors);
  }

  @Test
  void aLinkedImageWritesAndReadsAnIndex() throws Exception {
    assertEquals("", compile(MAIN));
    Path image = dir.resolve("image");
    String modules = MODULE_PATH + File.pathSeparator + dir.resolve("classes");
    assertEquals("", run("jlink", "-p", modules, "--add-modules=app", "--output=" + image));
    Path errors = dir.resolve("errors");
    Process app =
        new ProcessBuilder(image.resolve("bin/java").toString(), "-m", "app/app.Main")
            .redirectError(errors.toFile())
            .start();
    String output = new String(app.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, app.waitFor(), Files.readString(errors));
    assertEquals(new SuccinctCodec().getName() + " 0", output);
  }

  private String compile(String main) throws IOException {
    Path module =
        Files.writeString(dir.resolve("module-info.java"), "module app { requires dev.succinct; }");
    Path source = Files.writeString(dir.resolve("Main.java"), main);
    String classes = dir.resolve("classes").toString();
    // Without a class path of its own, javac would take that of this JVM.
    return run(
        "javac",
        "-XDrawDiagnostics",
        "-cp",
        classes,
        "-p",
        MODULE_PATH,
        "-d",
        classes,
        "" + module,
        "" + source);
  }

  /** Returns what the tool printed if it failed, and nothing otherwise. */
  private static String run(String tool, String... args) {
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output, true);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, args);
    return status == 0 ? "" : "status " + status + ": " + output;
  }
}
