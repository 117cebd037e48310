package dev.succinct.update.overlay;

import org.apache.lucene.codecs.DocValuesProducer;

/** Forwards the methods that only this Lucene line has: in 9.12, none. */
abstract class LineDocValuesProducer extends DocValuesProducer {
  final DocValuesProducer base;

  LineDocValuesProducer(DocValuesProducer base) {
    this.base = base;
  }
}
