package dev.succinct.codec.terms;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** Reads the lists that the terms dictionary points to. */
public interface ListReader extends Closeable {
  /**
   * An enum over the list, for postings and impacts alike. It does not keep {@code ref}, in which
   * what concerns positions and extras is arbitrary unless {@code flags} ask for positions.
   */
  ImpactsEnum open(FieldInfo field, ListRef ref, @Nullable PostingsEnum reuse, int flags)
      throws IOException;

  /** Verifies the checksums of the lists' files. */
  void checkIntegrity() throws IOException;
}
