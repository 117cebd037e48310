package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A terms enum that can announce a seek, so that a query's reads in all segments overlap. */
public abstract class PrefetchingTermsEnum extends BaseTermsEnum {
  /** For subclasses. */
  protected PrefetchingTermsEnum() {}

  /** Announces the reads of a seek. Returns false if the term is already known to be absent. */
  protected abstract boolean prefetch(BytesRef term) throws IOException;

  @Override
  public final @Nullable IOBooleanSupplier prepareSeekExact(BytesRef term) throws IOException {
    return prefetch(term) ? () -> seekExact(term) : null;
  }
}
