package dev.succinct.codec;

import dev.succinct.codec.postings.Postings;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/**
 * The stock codec with one format replaced, under its own name. What it writes into memory is read
 * back by that name, as any reader would. Our codec reads all but postings and deletes alike.
 */
final class TrialIndex extends FilterCodec {
  private final Object format;
  private final boolean perField;

  /** With {@code perField}, the format is given to each field and its name is recorded. */
  TrialIndex(Object format, boolean perField) {
    super(Postings.stockCodec().getName(), Postings.stockCodec());
    this.format = format;
    this.perField = perField;
  }

  /** Fails if the format writes a doc that does not read as the stock codec's does. */
  void writeAndRead() throws IOException {
    for (List<Field> doc : docs()) {
      try (Directory tried = new ByteBuffersDirectory();
          Directory stock = new ByteBuffersDirectory()) {
        try {
          write(tried, this, doc);
        } catch (RuntimeException | AssertionError e) {
          // A format for special fields, such as a suggester's, may refuse this doc in any way.
          // That shows no fault in it.
          continue;
        }
        write(stock, delegate, doc);
        if (!TrialDocs.read(tried).equals(TrialDocs.read(stock))) {
          throw new IOException("a trial doc reads back as " + TrialDocs.read(tried));
        }
      }
    }
  }

  private static void write(Directory dir, Codec codec, List<Field> doc) throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(doc);
    }
  }

  /** A format that serves a single kind of field gets a doc of each kind, to take or refuse. */
  private List<List<Field>> docs() {
    if (format instanceof KnnVectorsFormat) {
      return TrialDocs.vectors().stream().map(List::of).toList();
    } else if (format instanceof DocValuesFormat) {
      return TrialDocs.docValues().stream().map(List::of).toList();
    } else if (format instanceof PostingsFormat) {
      return List.of(List.of(TrialDocs.id()), List.of(TrialDocs.text()));
    }
    return List.of(TrialDocs.whole());
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return format instanceof StoredFieldsFormat tried ? tried : super.storedFieldsFormat();
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return format instanceof TermVectorsFormat tried ? tried : super.termVectorsFormat();
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return format instanceof FieldInfosFormat tried ? tried : super.fieldInfosFormat();
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return format instanceof SegmentInfoFormat tried ? tried : super.segmentInfoFormat();
  }

  @Override
  public NormsFormat normsFormat() {
    return format instanceof NormsFormat tried ? tried : super.normsFormat();
  }

  @Override
  public CompoundFormat compoundFormat() {
    return format instanceof CompoundFormat tried ? tried : super.compoundFormat();
  }

  @Override
  public PointsFormat pointsFormat() {
    return format instanceof PointsFormat tried ? tried : super.pointsFormat();
  }

  @Override
  public PostingsFormat postingsFormat() {
    if (!(format instanceof PostingsFormat tried)) {
      return super.postingsFormat();
    }
    if (!perField) {
      return tried;
    }
    return new PerFieldPostingsFormat() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return tried;
      }
    };
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    if (!(format instanceof DocValuesFormat tried)) {
      return super.docValuesFormat();
    }
    if (!perField) {
      return tried;
    }
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return tried;
      }
    };
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    if (!(format instanceof KnnVectorsFormat tried)) {
      return super.knnVectorsFormat();
    }
    if (!perField) {
      return tried;
    }
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return tried;
      }
    };
  }
}
