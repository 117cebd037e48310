package dev.succinct.solr;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import dev.succinct.solr.compat.SolrRelease;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/**
 * Writes a core's postings and live docs with {@link SuccinctCodec}, and all else as {@link
 * SchemaCodecFactory} does. A field whose schema names a {@code postingsFormat} keeps it.
 *
 * <pre>{@code
 * <codecFactory class="dev.succinct.solr.SuccinctCodecFactory">
 *   <str name="mode">fast</str>
 *   <lst name="fieldTypeModes"><str name="text_archive">compact</str></lst>
 * </codecFactory>
 * }</pre>
 */
public class SuccinctCodecFactory extends SchemaCodecFactory {
  private static final String MODE = "mode";
  private static final String FIELD_TYPE_MODES = "fieldTypeModes";
  private static final List<String> SETTINGS = List.of(MODE, FIELD_TYPE_MODES, COMPRESSION_MODE);

  private final Map<String, PostingsFormat> formatsByType = new HashMap<>();
  private Mode mode = Mode.FAST;
  private volatile @Nullable SolrCore core;

  /** Called by Solr. */
  public SuccinctCodecFactory() {
    SolrRelease.require();
  }

  @Override
  public void init(NamedList<?> args) {
    super.init(args);
    for (Map.Entry<String, ?> arg : args) {
      String name = String.valueOf(arg.getKey());
      if (!SETTINGS.contains(name)) {
        throw misconfigured("unknown setting '" + name + "'; use one of " + SETTINGS);
      } else if (name.equals(MODE)) {
        mode = parseMode(arg.getValue(), "the core");
      } else if (name.equals(FIELD_TYPE_MODES)) {
        readFieldTypeModes(arg.getValue());
      }
    }
  }

  private void readFieldTypeModes(Object setting) {
    if (!(setting instanceof NamedList<?> modes)) {
      throw misconfigured(
          "write <lst name=\"fieldTypeModes\"><str name=\"FIELD_TYPE\">compact</str></lst>");
    }
    for (Map.Entry<String, ?> type : modes) {
      Mode typeMode = parseMode(type.getValue(), "field type '" + type.getKey() + "'");
      formatsByType.put(String.valueOf(type.getKey()), new SuccinctPostingsFormat(typeMode));
    }
  }

  @Override
  public void inform(SolrCore core) {
    super.inform(core);
    this.core = core;
    TreeSet<String> types = new TreeSet<>(core.getLatestSchema().getFieldTypes().keySet());
    for (String type : formatsByType.keySet()) {
      if (!types.contains(type)) {
        throw misconfigured(
            FIELD_TYPE_MODES + " names '" + type + "', but the schema's field types are " + types);
      }
    }
  }

  @Override
  public Codec getCodec() {
    SolrCore owner = Objects.requireNonNull(core, "inform must be called first");
    return new SuccinctCodec(mode, super.getCodec()) {
      @Override
      public PostingsFormat getPostingsFormatForField(String name) {
        SchemaField field = owner.getLatestSchema().getFieldOrNull(name);
        if (field != null && field.getPostingsFormat() != null) {
          return PostingsFormat.forName(field.getPostingsFormat());
        }
        PostingsFormat ofType =
            field == null ? null : formatsByType.get(field.getType().getTypeName());
        return ofType != null ? ofType : super.getPostingsFormatForField(name);
      }
    };
  }

  private static Mode parseMode(Object value, String owner) {
    try {
      return Mode.valueOf(String.valueOf(value).strip().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw misconfigured("unknown mode '" + value + "' for " + owner + "; use fast or compact");
    }
  }

  private static SolrException misconfigured(String problem) {
    return new SolrException(
        ErrorCode.SERVER_ERROR, "SuccinctCodecFactory in solrconfig.xml: " + problem);
  }
}
