package dev.succinct.codec.terms;

import java.io.IOException;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The enum over all terms of a field. */
final class AllTerms extends DictionaryEnum {
  /** The ordinal of a term that was given with its state, which reads no keys; else -1. */
  private long givenOrd = -1;

  private @Nullable BytesRef givenTerm;

  AllTerms(FieldTerms terms) {
    super(terms);
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (givenOrd >= 0) {
      seekExact(givenOrd);
    }
    return keys.next();
  }

  @Override
  public boolean seekExact(BytesRef term) throws IOException {
    givenOrd = -1;
    return keys.seekExact(term);
  }

  @Override
  protected boolean prefetch(BytesRef term) throws IOException {
    givenOrd = -1;
    return keys.prefetch(term);
  }

  @Override
  public SeekStatus seekCeil(BytesRef term) throws IOException {
    givenOrd = -1;
    return keys.seekCeil(term);
  }

  @Override
  public void seekExact(long ord) throws IOException {
    givenOrd = -1;
    keys.seekExact(ord);
  }

  @Override
  public void seekExact(BytesRef term, TermState state) {
    BytesRef copy = givenTerm == null ? new BytesRef() : givenTerm;
    copy.bytes = ArrayUtil.grow(copy.bytes, term.length);
    System.arraycopy(term.bytes, term.offset, copy.bytes, 0, term.length);
    copy.length = term.length;
    givenTerm = copy;
    restore(state);
    givenOrd = ((ListRef) state).ord;
  }

  @Override
  public BytesRef term() {
    return givenOrd >= 0 && givenTerm != null ? givenTerm : keys.key();
  }

  @Override
  public long ord() {
    return givenOrd >= 0 ? givenOrd : keys.ord();
  }
}
