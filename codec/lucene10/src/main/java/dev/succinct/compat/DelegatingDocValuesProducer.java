package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;

/** Forwards the methods that only Lucene 10 has. */
public abstract class DelegatingDocValuesProducer extends DocValuesProducer {
  /** The producer that is wrapped. */
  protected final DocValuesProducer base;

  /** Wraps {@code base}. */
  protected DelegatingDocValuesProducer(DocValuesProducer base) {
    this.base = base;
  }

  @Override
  public final DocValuesSkipper getSkipper(FieldInfo field) throws IOException {
    return base.getSkipper(field);
  }
}
