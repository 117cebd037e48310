package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.keys.KeyCursor;
import dev.succinct.codec.keys.Keys;
import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.OrdTermState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A column's strings, as Lucene's iterators hand them out. */
public final class KeyLookup {
  private final Keys keys;
  private final KeyCursor cursor;

  /** For one iterator. */
  public KeyLookup(Keys keys) {
    this.keys = keys;
    cursor = keys.cursor();
  }

  long size() {
    return keys.size();
  }

  BytesRef lookupOrd(long ordinal) throws IOException {
    return cursor.seekExact(ordinal);
  }

  long lookupTerm(BytesRef key) throws IOException {
    return cursor.seekCeil(key) == TermsEnum.SeekStatus.FOUND ? cursor.ord() : -1 - cursor.ord();
  }

  TermsEnum termsEnum() {
    return new KeysEnum(keys.cursor());
  }

  private static final class KeysEnum extends BaseTermsEnum {
    private final KeyCursor cursor;

    KeysEnum(KeyCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public @Nullable BytesRef next() throws IOException {
      return cursor.next();
    }

    @Override
    public SeekStatus seekCeil(BytesRef key) throws IOException {
      return cursor.seekCeil(key);
    }

    @Override
    public void seekExact(long ordinal) throws IOException {
      cursor.seekExact(ordinal);
    }

    @Override
    public void seekExact(BytesRef key, TermState state) throws IOException {
      cursor.seekExact(((OrdTermState) state).ord);
    }

    @Override
    public TermState termState() {
      OrdTermState state = new OrdTermState();
      state.ord = cursor.ord();
      return state;
    }

    @Override
    public BytesRef term() {
      return cursor.key();
    }

    @Override
    public long ord() {
      return cursor.ord();
    }

    @Override
    public int docFreq() {
      throw noPostings();
    }

    @Override
    public long totalTermFreq() {
      throw noPostings();
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
      throw noPostings();
    }

    @Override
    public ImpactsEnum impacts(int flags) {
      throw noPostings();
    }

    private static UnsupportedOperationException noPostings() {
      return new UnsupportedOperationException("the terms of doc values have no postings");
    }
  }
}
