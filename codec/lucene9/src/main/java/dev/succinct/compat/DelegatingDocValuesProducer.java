package dev.succinct.compat;

import org.apache.lucene.codecs.DocValuesProducer;

/** Forwards the methods that only this Lucene line has: in 9.12, none. */
public abstract class DelegatingDocValuesProducer extends DocValuesProducer {
  /** The producer that is wrapped. */
  protected final DocValuesProducer base;

  /** Wraps {@code base}. */
  protected DelegatingDocValuesProducer(DocValuesProducer base) {
    this.base = base;
  }
}
