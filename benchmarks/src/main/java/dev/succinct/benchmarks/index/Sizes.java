package dev.succinct.benchmarks.index;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;

/** The bytes of an index, by part. Every file counts in exactly one. */
public final class Sizes {
  /** A file of a per-field format other than Lucene's, such as {@code _0_Succinct912_0.spd}. */
  private static final Pattern NOT_LUCENES = Pattern.compile("_\\w+_(?!Lucene)[A-Z]\\w*_\\d+\\..*");

  private final Map<Part, Long> bytes = new EnumMap<>(Part.class);

  /** The bytes of such files that no part claims, and so count as {@link Part#OTHER}. */
  private long unknown;

  /** Weighs the latest commit. */
  public static Sizes of(Path path) throws IOException {
    try (OpenIndex index = OpenIndex.of(path)) {
      return of(index.reader());
    }
  }

  /** Weighs a reader's commit, and looks inside its compound files. */
  public static Sizes of(DirectoryReader reader) throws IOException {
    Sizes sizes = new Sizes();
    Directory directory = reader.directory();
    for (String file : reader.getIndexCommit().getFileNames()) {
      sizes.addFile(file, directory.fileLength(file));
    }
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentInfo segment = ((SegmentReader) leaf.reader()).getSegmentInfo().info;
      if (segment.getUseCompoundFile()) {
        try (Directory compound = openCompound(segment)) {
          for (String file : compound.listAll()) {
            sizes.addFile(file, compound.fileLength(file));
            sizes.add(Part.OTHER, -compound.fileLength(file));
          }
        }
      }
    }
    return sizes;
  }

  /** Lucene 9 takes an {@code IOContext} here and Lucene 10 does not. */
  private static Directory openCompound(SegmentInfo segment) throws IOException {
    Method open =
        Stream.of(CompoundFormat.class.getMethods())
            .filter(method -> method.getName().equals("getCompoundReader"))
            .findFirst()
            .orElseThrow();
    Object[] arguments = {segment.dir, segment, IOContext.DEFAULT};
    try {
      return (Directory)
          open.invoke(
              segment.getCodec().compoundFormat(),
              Arrays.copyOf(arguments, open.getParameterCount()));
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot open the compound file of " + segment.name, e);
    }
  }

  private void addFile(String file, long length) {
    add(Part.of(file), length);
    if (Part.of(file) == Part.OTHER && NOT_LUCENES.matcher(file).matches()) {
      unknown += length;
    }
  }

  /** Counts more bytes in a part. */
  public void add(Part part, long more) {
    bytes.merge(part, more, Long::sum);
  }

  /** The bytes of some parts together. */
  public long get(Part... parts) {
    return Stream.of(parts).mapToLong(part -> bytes.getOrDefault(part, 0L)).sum();
  }

  /** All bytes. */
  public long total() {
    return get(Part.values());
  }

  /** The bytes that a format other than Lucene's wrote to files that no part claims. */
  public long unknown() {
    return unknown;
  }

  /** The postings of an index of text alone, where any unknown file is theirs too. */
  public long lists() {
    return get(Part.DOCS, Part.POSITIONS) + unknown;
  }

  /** The postings and the terms of such an index. */
  public long listsAndTerms() {
    return lists() + get(Part.TERMS);
  }

  /** Reports the whole, then each part, against stock. */
  public void report(String suite, String subject, Results results) {
    Map<String, Long> rows = new LinkedHashMap<>();
    rows.put("whole index", total());
    rows.put("without stored fields", total() - get(Part.STORED));
    Stream.of(Part.values()).forEach(part -> rows.put(part.toString(), get(part)));
    rows.forEach(
        (row, size) -> results.add(suite, row, subject, "" + Format.STOCK, Score.bytes(size)));
  }
}
