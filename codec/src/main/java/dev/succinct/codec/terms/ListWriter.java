package dev.succinct.codec.terms;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Writes the lists that the terms dictionary points to. */
public interface ListWriter extends Closeable {
  /** Starts a field. {@code norms} may be null if the field has none. */
  void startField(FieldInfo field, @Nullable NormsProducer norms) throws IOException;

  /**
   * Writes the list of the enum's current term, describes it in {@code ref}, and adds its docs to
   * {@code docsSeen}. Returns false, with nothing written, if the term has no docs.
   */
  boolean write(TermsEnum term, FixedBitSet docsSeen, ListRef ref) throws IOException;
}
