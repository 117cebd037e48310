package dev.succinct.codec.terms;

import dev.succinct.codec.keys.KeyCursor;
import dev.succinct.codec.terms.states.StatesReader;
import dev.succinct.compat.PrefetchingTermsEnum;
import java.io.IOException;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.jspecify.annotations.Nullable;

/** What both enums say about the term that they are on. Its state is read only when asked for. */
abstract class DictionaryEnum extends PrefetchingTermsEnum {
  final FieldTerms terms;
  final KeyCursor keys;

  private @Nullable StatesReader lazyStates;
  private @Nullable ListRef lazyRef;

  /** Whether the ref holds all of its term's state. */
  private boolean refIsWhole;

  DictionaryEnum(FieldTerms terms) {
    this.terms = terms;
    keys = terms.keys.cursor();
  }

  @Override
  public abstract long ord();

  private ListRef ref() {
    ListRef ref = lazyRef;
    if (ref == null) {
      ref = new ListRef();
      ref.ord = -1;
      lazyRef = ref;
    }
    return ref;
  }

  private StatesReader states() {
    StatesReader states = lazyStates;
    if (states == null) {
      states = terms.openStates();
      lazyStates = states;
    }
    return states;
  }

  /** Takes over a state that an enum of the same terms gave out. */
  final void restore(TermState state) {
    ref().copyFrom(state);
    refIsWhole = true;
  }

  private ListRef freqs() throws IOException {
    long ord = ord();
    if (ord < 0 || ord >= terms.size()) {
      throw new IllegalStateException("the enum is not on a term");
    }
    ListRef ref = ref();
    if (ref.ord != ord) {
      states().readFreqs(ord, ref);
      refIsWhole = false;
    }
    return ref;
  }

  /** The state, as far as an enum with those flags needs it. */
  private ListRef list(int flags) throws IOException {
    ListRef ref = freqs();
    if (!refIsWhole) {
      boolean positions = PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
      states().readList(ref, positions);
      refIsWhole = positions;
    }
    return ref;
  }

  @Override
  public final int docFreq() throws IOException {
    return freqs().docFreq;
  }

  @Override
  public final long totalTermFreq() throws IOException {
    return freqs().totalTermFreq;
  }

  @Override
  public final PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    return terms.lists.open(terms.field, list(flags), reuse, flags);
  }

  @Override
  public final ImpactsEnum impacts(int flags) throws IOException {
    return terms.lists.open(terms.field, list(flags), null, flags);
  }

  @Override
  public final TermState termState() throws IOException {
    ListRef copy = new ListRef();
    copy.copyFrom(list(PostingsEnum.ALL));
    return copy;
  }
}
