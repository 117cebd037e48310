package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.DocRange;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.ColumnType;
import dev.succinct.benchmarks.table.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;

/** Builds one index. Only stock's is analysed; the others are merged from it, which is quicker. */
record IndexBuilder(Dataset dataset, Format format, IndexKind kind) {
  private static final int PROGRESS_DOCS = 200_000;
  private static final int SEGMENTS = 8;
  private static final int DELETED_ONE_IN = 20;

  void build(Path target) throws IOException {
    boolean segmented = kind == IndexKind.DOCS_SEGMENTS || kind == IndexKind.POSITIONS_SEGMENTS;
    if (format != Format.STOCK) {
      copy(dataset.index(Format.STOCK, kind), target);
    } else if (segmented) {
      IndexKind whole = kind == IndexKind.DOCS_SEGMENTS ? IndexKind.DOCS : IndexKind.POSITIONS;
      split(dataset.index(Format.STOCK, whole), target);
    } else {
      analyse(dataset.rows(), target);
    }
    if (segmented) {
      delete(target);
    }
  }

  private void announce() {
    Suite.progress("Indexing %s (%s) ...", dataset, kind.folder(format));
  }

  private void analyse(Rows rows, Path target) throws IOException {
    announce();
    IndexWriterConfig config = Indexes.config(format).setRAMBufferSizeMB(256);
    if (kind == IndexKind.TENFOLD) {
      Indexes.write(
          target,
          rows.schema().configure(config).setMergePolicy(NoMergePolicy.INSTANCE),
          writer -> addCopies(rows, writer));
      return;
    }
    Field text = Indexes.field(kind.options());
    Indexes.write(
        target,
        kind == IndexKind.WHOLE ? rows.schema().configure(config) : config,
        writer -> {
          rows.forEach(
              row -> {
                if (kind == IndexKind.WHOLE) {
                  add(writer, rows.schema().document(row));
                } else {
                  text.setStringValue(rows.text(row));
                  add(writer, List.of(text));
                }
              });
          writer.forceMerge(1);
        });
  }

  /** Repeated ids and times would compress better than those of a table that really grew. */
  private static void addCopies(Rows rows, IndexWriter writer) throws IOException {
    List<Column> columns = rows.schema().columns();
    for (int i = 0; i < IndexKind.COPIES; i++) {
      int copy = i;
      rows.forEach(
          row -> {
            for (int cell = 0; cell < row.length; cell++) {
              ColumnType type = columns.get(cell).type();
              if (type == ColumnType.ID) {
                row[cell] = copy + row[cell];
              } else if (type == ColumnType.DATE && !row[cell].isEmpty()) {
                long centuries = copy * TimeUnit.DAYS.toMillis(36_525);
                row[cell] = Long.toString(Long.parseLong(row[cell]) + centuries);
              }
            }
            add(writer, rows.schema().document(row));
          });
      writer.flush();
    }
  }

  private static void add(IndexWriter writer, List<Field> document) throws IOException {
    writer.addDocument(document);
    if (writer.getPendingNumDocs() % PROGRESS_DOCS == 0) {
      Suite.progress("  %,d documents", writer.getPendingNumDocs());
    }
  }

  private void copy(Path source, Path target) throws IOException {
    announce();
    try (OpenIndex stock = OpenIndex.of(source)) {
      List<List<CodecReader>> segments =
          stock.segments().stream().map(segment -> List.of(DocRange.all(segment))).toList();
      Indexes.merge(stock, segments, format, target);
    }
  }

  /** Each segment takes half of the docs that are left, and the last takes all. */
  private void split(Path source, Path target) throws IOException {
    announce();
    try (OpenIndex whole = OpenIndex.of(source)) {
      int docs = whole.reader().maxDoc();
      List<List<CodecReader>> segments = new ArrayList<>();
      for (int i = 1, from = 0; from < docs; i++) {
        int to = i == SEGMENTS ? docs : from + (docs - from + 1) / 2;
        segments.add(List.of(new DocRange(whole.segments().get(0), from, to)));
        from = to;
      }
      Indexes.merge(whole, segments, format, target);
    }
  }

  private void delete(Path target) throws IOException {
    IndexWriterConfig config =
        Indexes.config(format)
            .setOpenMode(IndexWriterConfig.OpenMode.APPEND)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    Indexes.write(
        target,
        config,
        writer -> {
          SplittableRandom random = new SplittableRandom(1);
          try (DirectoryReader reader = DirectoryReader.open(writer)) {
            for (int doc = 0; doc < reader.maxDoc(); doc++) {
              if (random.nextInt(DELETED_ONE_IN) == 0) {
                writer.tryDeleteDocument(reader, doc);
              }
            }
          }
        });
  }
}
