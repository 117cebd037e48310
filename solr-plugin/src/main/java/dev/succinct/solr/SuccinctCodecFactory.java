package dev.succinct.solr;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctDocValuesFormat;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import dev.succinct.solr.compat.SolrRelease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a core's postings, doc values and live docs with {@link SuccinctCodec}, and all else as
 * {@link SchemaCodecFactory} does. A field whose schema names a {@code postingsFormat} or a {@code
 * docValuesFormat} keeps it.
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

  private static final Logger LOG = LoggerFactory.getLogger(SuccinctCodecFactory.class);

  private final Map<String, Mode> modesByType = new HashMap<>();
  private Mode mode = Mode.FAST;
  private volatile @Nullable SolrCore core;

  /** Called by Solr. */
  public SuccinctCodecFactory() {}

  @Override
  public void init(NamedList<?> args) {
    // Solr reports this as the reason why the core failed. That of a constructor it only logs.
    SolrRelease.require();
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
      modesByType.put(String.valueOf(type.getKey()), typeMode);
    }
  }

  @Override
  public void inform(SolrCore core) {
    super.inform(core);
    this.core = core;
    try {
      checkFieldTypes(core);
      IndexChecks.check(core);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The Schema API can delete a type without asking us, and the core must load afterwards. */
  private void checkFieldTypes(SolrCore core) throws IOException {
    TreeSet<String> types = new TreeSet<>(core.getLatestSchema().getFieldTypes().keySet());
    for (String type : modesByType.keySet()) {
      if (!types.contains(type)) {
        String problem =
            FIELD_TYPE_MODES + " names '" + type + "', but the schema's field types are " + types;
        boolean mayBeDeleted =
            core.getLatestSchema().isMutable()
                && (core.getCoreContainer().isZooKeeperAware()
                    || core.getDirectoryFactory().exists(core.getNewIndexDir()));
        if (!mayBeDeleted) {
          throw misconfigured(problem);
        }
        LOG.warn("{}", problem);
      }
    }
  }

  @Override
  public Codec getCodec() {
    SolrCore owner = Objects.requireNonNull(core, "inform must be called first");
    // Fields share a format's files only if they share its instance.
    Map<Mode, PostingsFormat> postings = new EnumMap<>(Mode.class);
    Map<Mode, DocValuesFormat> columns = new EnumMap<>(Mode.class);
    for (Mode each : Mode.values()) {
      postings.put(each, new SuccinctPostingsFormat(each));
      columns.put(each, new SuccinctDocValuesFormat(each));
    }
    return new SuccinctCodec(mode, super.getCodec()) {
      @Override
      public PostingsFormat getPostingsFormatForField(String name) {
        SchemaField field = owner.getLatestSchema().getFieldOrNull(name);
        return field != null && field.getPostingsFormat() != null
            ? PostingsFormat.forName(field.getPostingsFormat())
            : Objects.requireNonNull(postings.get(modeOf(field)));
      }

      @Override
      public DocValuesFormat getDocValuesFormatForField(String name) {
        SchemaField field = owner.getLatestSchema().getFieldOrNull(name);
        return field != null && field.getDocValuesFormat() != null
            ? DocValuesFormat.forName(field.getDocValuesFormat())
            : Objects.requireNonNull(columns.get(modeOf(field)));
      }
    };
  }

  private Mode modeOf(@Nullable SchemaField field) {
    return field == null ? mode : modesByType.getOrDefault(field.getType().getTypeName(), mode);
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
