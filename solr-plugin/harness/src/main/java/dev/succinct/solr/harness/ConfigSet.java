package dev.succinct.solr.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The text of a solrconfig.xml and its schema. Edits return a copy. */
public record ConfigSet(String solrconfig, String schema) {
  /** The line that turns the plugin on. */
  public static final String INCLUDE =
      "<xi:include xmlns:xi=\"http://www.w3.org/2001/XInclude\" href=\"succinct.xml\"/>";

  private static final String OURS = "class=\"dev\\.succinct\\.[^\"]*\"";
  private static final String SOLRCONFIG = "solrconfig.xml";
  private static final String SCHEMA = "managed-schema.xml";

  /** The configset that users copy. */
  public static ConfigSet shipped() {
    return new ConfigSet(resource(SOLRCONFIG), resource(SCHEMA));
  }

  /** This configset with Solr's own classes in place of ours: the oracle. */
  public ConfigSet stock() {
    return new ConfigSet(
        withoutOurElements()
            .replace(INCLUDE, "")
            .replaceAll("(?s)>[\\w.]*FoldingMergePolicyFactory</str>.*?\"inner.base.class\">", ">"),
        schema.replaceAll(OURS, "class=\"solr.StrField\""));
  }

  /** The shipped configset with the one line in place of its parts, and with stored tags. */
  public static ConfigSet oneLine() {
    ConfigSet shipped = shipped().withStoredTags();
    return new ConfigSet(shipped.withoutOurElements(), shipped.schema).addToConfig(INCLUDE);
  }

  private String withoutOurElements() {
    return solrconfig
        .replaceAll("<\\w+ [^<>]*" + OURS + "[^<>]*/>", "")
        .replaceAll("(?s)<(\\w+) [^<>]*" + OURS + "[^<>]*>.*?</\\1>", "");
  }

  /** Stores the shipped schema's tags, as {@code _default} does every string. */
  public ConfigSet withStoredTags() {
    String tags = "type=\"updatable\" multiValued=\"true\"";
    return replaceInSchema(tags + " stored=\"false\"", tags + " stored=\"true\"");
  }

  /** This configset without its index sort. Merges still fold. */
  public ConfigSet unsorted() {
    return new ConfigSet(
        solrconfig.replaceAll(
            "(?s)<mergePolicyFactory.*</mergePolicyFactory>",
            "<mergePolicyFactory class=\"dev.succinct.solr.update.FoldingMergePolicyFactory\"/>"),
        schema);
  }

  /** Replaces text in solrconfig.xml, where it must occur. */
  public ConfigSet replaceInConfig(String target, String replacement) {
    return new ConfigSet(replace(solrconfig, target, replacement), schema);
  }

  /** Replaces text in the schema, where it must occur. */
  public ConfigSet replaceInSchema(String target, String replacement) {
    return new ConfigSet(solrconfig, replace(schema, target, replacement));
  }

  /** Adds top-level elements to solrconfig.xml. */
  public ConfigSet addToConfig(String xml) {
    return replaceInConfig("</config>", xml + "</config>");
  }

  /** Adds fields or field types to the schema. */
  public ConfigSet addToSchema(String xml) {
    return replaceInSchema("</schema>", xml + "</schema>");
  }

  /** Writes both files into {@code conf}, which is created if need be, and returns it. */
  public Path writeTo(Path conf) throws IOException {
    Files.createDirectories(conf);
    Files.writeString(conf.resolve(SOLRCONFIG), solrconfig);
    Files.writeString(conf.resolve(SCHEMA), schema);
    return conf;
  }

  private static String replace(String text, String target, String replacement) {
    if (!text.contains(target)) {
      throw new IllegalArgumentException("the configset does not contain " + target);
    }
    return text.replace(target, replacement);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ConfigSet.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
