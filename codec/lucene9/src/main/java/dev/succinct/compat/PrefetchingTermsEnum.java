package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.util.BytesRef;

/** A terms enum that can announce a seek, which this line never asks for. */
public abstract class PrefetchingTermsEnum extends BaseTermsEnum {
  /** For subclasses. */
  protected PrefetchingTermsEnum() {}

  /** Announces the reads of a seek. Returns false if the term is already known to be absent. */
  protected abstract boolean prefetch(BytesRef term) throws IOException;
}
