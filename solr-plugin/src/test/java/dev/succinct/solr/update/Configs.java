package dev.succinct.solr.update;

import dev.succinct.solr.harness.ConfigSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The configsets of this package's tests. */
final class Configs {
  static final String CODEC = "<codecFactory class=\"solr.SchemaCodecFactory\"/>";
  static final String FOLDING =
      "<mergePolicyFactory class=\"" + FoldingMergePolicyFactory.class.getName() + "\"/>";
  static final String AUTO_COMMIT = "${solr.autoCommit.maxTime:15000}";

  private Configs() {}

  /** Modelled on {@code _default}, with no plugin. */
  static ConfigSet stock() {
    return read("default").replaceInConfig(AUTO_COMMIT, "-1");
  }

  /** The same with the plugin, ready for updatable fields but with none. */
  static ConfigSet prepared() {
    return stock()
        .replaceInConfig(CODEC, ConfigSet.INCLUDE)
        .replaceInConfig("<indexConfig>", "<indexConfig>" + FOLDING);
  }

  /** The same with every multi-valued string updatable, but for {@code *_str}. */
  static ConfigSet updatable() {
    return prepared()
        .replaceInSchema("\"*_str\" type=\"strings\"", "\"*_str\" type='strings'")
        .replaceInSchema("type=\"strings\"", "type=\"updatable\"")
        .addToSchema(
            "<fieldType name='updatable' multiValued='true' sortMissingLast='true' class='"
                + UpdatableStrField.class.getName()
                + "'/>");
  }

  /** The configset that release 0.1.0 shipped. */
  static ConfigSet release() {
    return read("release");
  }

  private static ConfigSet read(String folder) {
    return new ConfigSet(text(folder + "/solrconfig.xml"), text(folder + "/managed-schema.xml"));
  }

  private static String text(String name) {
    try (InputStream in = Configs.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
