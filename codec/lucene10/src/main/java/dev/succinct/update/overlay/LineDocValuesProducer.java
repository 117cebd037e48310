package dev.succinct.update.overlay;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;

/** Forwards the methods that only Lucene 10 has. */
abstract class LineDocValuesProducer extends DocValuesProducer {
  final DocValuesProducer base;

  LineDocValuesProducer(DocValuesProducer base) {
    this.base = base;
  }

  @Override
  public final DocValuesSkipper getSkipper(FieldInfo field) throws IOException {
    return base.getSkipper(field);
  }
}
