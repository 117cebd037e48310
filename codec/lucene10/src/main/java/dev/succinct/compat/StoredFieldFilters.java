package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldDataInput;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;

/** Base classes for changing what stored fields show, with the methods that Lucene 10 has. */
public final class StoredFieldFilters {
  private StoredFieldFilters() {}

  /** A reader whose {@code storedFields()} is its only way to a document. */
  public abstract static class Leaf extends FilterLeafReader {
    /** Wraps {@code in}. */
    protected Leaf(LeafReader in) {
      super(in);
    }
  }

  /** Forwards all but the reading of a document. */
  public abstract static class Fields extends StoredFields {
    /** What is wrapped. */
    protected final StoredFields base;

    /** Wraps {@code base}. */
    protected Fields(StoredFields base) {
      this.base = base;
    }

    @Override
    public final void prefetch(int doc) throws IOException {
      base.prefetch(doc);
    }
  }

  /** Forwards all but the reading of a document. */
  public abstract static class Reader extends StoredFieldsReader {
    /** What is wrapped. */
    protected final StoredFieldsReader base;

    /** Wraps {@code base}. */
    protected Reader(StoredFieldsReader base) {
      this.base = base;
    }

    @Override
    public final void prefetch(int doc) throws IOException {
      base.prefetch(doc);
    }

    /** The same filter over a copy of the wrapped reader. */
    protected abstract StoredFieldsReader wrap(StoredFieldsReader other);

    @Override
    public final StoredFieldsReader clone() {
      return wrap(base.clone());
    }

    @Override
    public final StoredFieldsReader getMergeInstance() throws IOException {
      return wrap(base.getMergeInstance());
    }

    @Override
    public final void finishMerge() throws IOException {
      base.finishMerge();
    }

    @Override
    public final void checkIntegrity() throws IOException {
      base.checkIntegrity();
    }

    @Override
    public final void close() throws IOException {
      base.close();
    }
  }

  /** Forwards every value. */
  public abstract static class Visitor extends StoredFieldVisitor {
    /** What is wrapped. */
    protected final StoredFieldVisitor in;

    /** Wraps {@code in}. */
    protected Visitor(StoredFieldVisitor in) {
      this.in = in;
    }

    @Override
    public final void binaryField(FieldInfo field, StoredFieldDataInput value) throws IOException {
      in.binaryField(field, value);
    }

    @Override
    public final void binaryField(FieldInfo field, byte[] value) throws IOException {
      in.binaryField(field, value);
    }

    @Override
    public final void stringField(FieldInfo field, String value) throws IOException {
      in.stringField(field, value);
    }

    @Override
    public final void intField(FieldInfo field, int value) throws IOException {
      in.intField(field, value);
    }

    @Override
    public final void longField(FieldInfo field, long value) throws IOException {
      in.longField(field, value);
    }

    @Override
    public final void floatField(FieldInfo field, float value) throws IOException {
      in.floatField(field, value);
    }

    @Override
    public final void doubleField(FieldInfo field, double value) throws IOException {
      in.doubleField(field, value);
    }
  }
}
