package dev.succinct.tools.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** Postings, doc values or vectors: the three things whose format Lucene records for each field. */
record FormatKind<T>(
    String label,
    String nameKey,
    String suffixKey,
    Function<String, T> forName,
    Supplier<Set<String>> available,
    Opener<T, SegmentReadState> reader,
    Opener<T, SegmentWriteState> writer) {

  static final FormatKind<PostingsFormat> POSTINGS =
      new FormatKind<>(
          "postings",
          PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY,
          PerFieldPostingsFormat.PER_FIELD_SUFFIX_KEY,
          PostingsFormat::forName,
          PostingsFormat::availablePostingsFormats,
          PostingsFormat::fieldsProducer,
          PostingsFormat::fieldsConsumer);

  static final FormatKind<DocValuesFormat> DOC_VALUES =
      new FormatKind<>(
          "doc values",
          PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY,
          PerFieldDocValuesFormat.PER_FIELD_SUFFIX_KEY,
          DocValuesFormat::forName,
          DocValuesFormat::availableDocValuesFormats,
          DocValuesFormat::fieldsProducer,
          DocValuesFormat::fieldsConsumer);

  static final FormatKind<KnnVectorsFormat> VECTORS =
      new FormatKind<>(
          "vectors",
          PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY,
          PerFieldKnnVectorsFormat.PER_FIELD_SUFFIX_KEY,
          KnnVectorsFormat::forName,
          KnnVectorsFormat::availableKnnVectorsFormats,
          KnnVectorsFormat::fieldsReader,
          KnnVectorsFormat::fieldsWriter);

  static final List<FormatKind<?>> ALL = List.of(POSTINGS, DOC_VALUES, VECTORS);

  /** The name of a file's codec follows four bytes of magic and one of length. */
  private static final int HEADER_BYTES = 64;

  interface Opener<T, S> {
    Closeable open(T format, S state) throws IOException;
  }

  /** What a format does when it is asked to write. */
  enum Output {
    NOTHING,
    SUCCINCT_FILES,
    OTHER_FILES
  }

  /** The name of a field's format, or null if the field has nothing of this kind. */
  @Nullable String nameIn(FieldInfo field) {
    return field.getAttribute(nameKey);
  }

  String describe(FieldInfo field) {
    return "field \"" + field.name + "\" has its " + label + " in the format " + nameIn(field);
  }

  /** Has the format write an empty segment to memory. Neither its name nor its class tells. */
  Output tryWriting(T format) throws IOException {
    try (Directory dir = new ByteBuffersDirectory()) {
      SegmentInfo segment =
          new SegmentInfo(
              dir,
              Version.LATEST,
              Version.LATEST,
              "_0",
              1,
              false,
              false,
              Codec.getDefault(),
              Map.of(),
              StringHelper.randomId(),
              Map.of(),
              null);
      SegmentWriteState state =
          new SegmentWriteState(
              InfoStream.NO_OUTPUT, dir, segment, FieldInfos.EMPTY, null, IOContext.DEFAULT);
      try {
        IOUtils.closeWhileHandlingException(writer.open(format, state));
      } catch (RuntimeException | LinkageError refusal) {
        return Output.NOTHING;
      }
      return hasSuccinctFile(dir) ? Output.SUCCINCT_FILES : Output.OTHER_FILES;
    }
  }

  private static boolean hasSuccinctFile(Directory dir) throws IOException {
    for (String file : dir.listAll()) {
      try (IndexInput in = dir.openInput(file, IOContext.DEFAULT)) {
        byte[] header = new byte[(int) Math.min(in.length(), HEADER_BYTES)];
        in.readBytes(header, 0, header.length);
        if (new String(header, ISO_8859_1).contains("Succinct")) {
          return true;
        }
      }
    }
    return false;
  }
}
