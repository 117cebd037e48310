package dev.succinct.benchmarks.compare;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.DocRange;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.index.Part;
import dev.succinct.benchmarks.index.Sizes;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.InfoStream;

/**
 * Measures what an index would save, by writing each of its segments again, in each format, to a
 * scratch folder. The index is opened without a lock and never written.
 */
final class IndexSavings {
  /** The parts that our formats write. The others are taken as they are in the index. */
  private static final Set<Part> REWRITTEN =
      EnumSet.of(Part.TERMS, Part.DOCS, Part.POSITIONS, Part.DOC_VALUES);

  private IndexSavings() {}

  static void measure(Path path, Results results) throws IOException {
    // Opening a directory would create it.
    if (!Files.isDirectory(path)) {
      throw new UserException(path + ": no such folder");
    }
    try (OpenIndex index = open(path)) {
      if (index.reader().maxDoc() == 0) {
        throw new UserException(path + " has no docs, so there is nothing to save");
      }
      whole(index, "compare index " + path + ": the whole index", results);
      fields(index.reader(), "compare index " + path + ": postings and terms", results);
    }
  }

  private static void whole(OpenIndex index, String suite, Results results) throws IOException {
    Sizes today = Sizes.of(index.reader());
    today.report(suite, "as it is", results);
    Path scratch = Cache.scratch().resolve("segment");
    for (Format format : Format.STOCK_AND_OURS) {
      Suite.progress("Writing %,d docs as %s ...", index.reader().maxDoc(), format);
      Sizes sizes = new Sizes();
      for (Part part : Part.values()) {
        sizes.add(part, REWRITTEN.contains(part) ? 0 : today.get(part));
      }
      for (CodecReader segment : index.segments()) {
        Indexes.merge(index, List.of(List.of(DocRange.all(segment))), format, scratch);
        Sizes written = Sizes.of(scratch);
        REWRITTEN.forEach(part -> sizes.add(part, written.get(part)));
        sizes.add(Part.OTHER, written.unknown());
        IOUtils.rm(scratch);
      }
      sizes.report(suite, format.toString(), results);
    }
  }

  private static void fields(DirectoryReader reader, String suite, Results results)
      throws IOException {
    TreeSet<String> fields = new TreeSet<>(FieldInfos.getIndexedFields(reader));
    Map<Format, Long> totals = new EnumMap<>(Format.class);
    try (Directory scratch = FSDirectory.open(Cache.scratch())) {
      for (String field : fields) {
        Suite.progress("[%d/%d] %s", fields.headSet(field).size() + 1, fields.size(), field);
        for (Format format : Format.STOCK_AND_OURS) {
          long bytes = 0;
          for (LeafReaderContext leaf : reader.leaves()) {
            bytes += rewrittenBytes((SegmentReader) leaf.reader(), field, format, scratch);
          }
          totals.merge(format, bytes, Long::sum);
          add(results, suite, "field " + field, format, bytes);
        }
      }
    }
    totals.forEach((format, bytes) -> add(results, suite, "all postings and terms", format, bytes));
  }

  private static OpenIndex open(Path path) {
    OpenIndex index = null;
    try {
      index = OpenIndex.of(path);
      Suite.progress("Verifying checksums ...");
      for (LeafReaderContext leaf : index.reader().leaves()) {
        leaf.reader().checkIntegrity();
      }
      return index;
    } catch (IndexNotFoundException e) {
      throw new UserException(path + " holds no Lucene index (for Solr, give data/index)", e);
    } catch (IOException | IllegalArgumentException e) {
      IOUtils.closeWhileHandlingException(index);
      String hint = e instanceof CorruptIndexException ? "" : " (--lucene 10 reads Lucene 10's)";
      throw new UserException("cannot read the index " + path + hint + ": " + e.getMessage(), e);
    }
  }

  private static void add(Results results, String suite, String task, Format format, long bytes) {
    results.add(suite, task, format.toString(), Format.STOCK.toString(), Score.bytes(bytes));
  }

  private static long rewrittenBytes(
      SegmentReader segment, String field, Format format, Directory scratch) throws IOException {
    Terms terms = segment.terms(field);
    if (terms == null) {
      return 0;
    }
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    SegmentWriteState state =
        new SegmentWriteState(
            InfoStream.NO_OUTPUT,
            scratch,
            segment.getSegmentInfo().info,
            new FieldInfos(new FieldInfo[] {info}),
            null,
            IOContext.DEFAULT);
    NormsProducer norms = info.hasNorms() ? segment.getNormsReader().getMergeInstance() : null;
    try (FieldsConsumer consumer = postingsFormat(format, field).fieldsConsumer(state)) {
      consumer.write(oneField(field, terms), norms);
    }
    List<String> files = List.of(scratch.listAll());
    long bytes = bytes(scratch, files);
    IOUtils.deleteFiles(scratch, files);
    return bytes;
  }

  private static long bytes(Directory directory, Collection<String> files) throws IOException {
    long bytes = 0;
    for (String file : files) {
      bytes += directory.fileLength(file);
    }
    return bytes;
  }

  private static PostingsFormat postingsFormat(Format format, String field) {
    return format.isOurs()
        ? new SuccinctPostingsFormat(Mode.valueOf(format.name()))
        : ((PerFieldPostingsFormat) format.codec().postingsFormat())
            .getPostingsFormatForField(field);
  }

  private static Fields oneField(String name, Terms terms) {
    return new Fields() {
      @Override
      public Iterator<String> iterator() {
        return List.of(name).iterator();
      }

      @Override
      public Terms terms(String field) {
        return terms;
      }

      @Override
      public int size() {
        return 1;
      }
    };
  }
}
