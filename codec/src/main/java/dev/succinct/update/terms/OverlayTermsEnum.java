package dev.succinct.update.terms;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.OrdTermState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Merges a segment's terms with the changed ones, and leaves out those that have no doc left. */
final class OverlayTermsEnum extends BaseTermsEnum {
  private final OverlayTerms terms;
  private final TermsEnum base;
  private final TermDelta[] deltas;
  private final int maxDoc;

  private @Nullable OrdMap ords;
  private @Nullable BytesRef term;

  /** The changes to the current term, or null if it is read straight from {@link #base}. */
  private @Nullable TermDelta delta;

  /** The least term of {@link #base} that is not before the current one. */
  private @Nullable BytesRef baseTerm;

  /** The first delta after the current term. */
  private int nextDelta;

  /** Whether {@link #base} stands on the current term, and so must move on before the next. */
  private boolean baseUsed = true;

  /** Whether an exact seek has left {@link #base} with no position. */
  private boolean baseLost;

  OverlayTermsEnum(OverlayTerms terms, TermsEnum base, TermDelta[] deltas, int maxDoc) {
    this.terms = terms;
    this.base = base;
    this.deltas = deltas;
    this.maxDoc = maxDoc;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (baseLost) {
      seekBase(term());
    }
    do {
      if (baseUsed) {
        baseTerm = base.next();
      }
      TermDelta candidate = nextDelta < deltas.length ? deltas[nextDelta] : null;
      int order =
          candidate == null ? 1 : baseTerm == null ? -1 : candidate.term().compareTo(baseTerm);
      baseUsed = order >= 0 && baseTerm != null;
      delta = order <= 0 ? candidate : null;
      term = delta == null ? baseTerm : delta.term();
      nextDelta += delta == null ? 0 : 1;
    } while (delta != null && delta.docFreq() == 0);
    return term;
  }

  private void seekBase(BytesRef target) throws IOException {
    baseTerm = base.seekCeil(target) == SeekStatus.END ? null : base.term();
    baseUsed = false;
    baseLost = false;
  }

  @Override
  public SeekStatus seekCeil(BytesRef text) throws IOException {
    int at = TermDelta.find(deltas, text);
    nextDelta = at < 0 ? ~at : at;
    seekBase(text);
    BytesRef found = next();
    if (found == null) {
      return SeekStatus.END;
    }
    return found.bytesEquals(text) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
  }

  @Override
  public boolean seekExact(BytesRef text) throws IOException {
    TermDelta found = seekDelta(text);
    baseUsed = (found == null || found.baseFreq() > 0) && base.seekExact(text);
    baseLost = !baseUsed;
    if (found != null) {
      term = found.term();
      return found.docFreq() > 0;
    }
    term = baseUsed ? base.term() : null;
    return baseUsed;
  }

  @Override
  public void seekExact(BytesRef text, TermState state) throws IOException {
    TermDelta found = seekDelta(text);
    baseUsed = found == null || found.baseFreq() > 0;
    baseLost = !baseUsed;
    if (baseUsed) {
      base.seekExact(text, state);
    }
    term = found == null ? base.term() : found.term();
  }

  @Override
  public void seekExact(long ord) throws IOException {
    BytesRef fresh = ords().newTerm(ord);
    if (fresh == null) {
      base.seekExact(ords().toBase(ord));
    }
    baseUsed = fresh == null;
    baseLost = !baseUsed;
    term = fresh == null ? base.term() : fresh;
    seekDelta(term);
  }

  private OrdMap ords() throws IOException {
    if (ords == null) {
      ords = terms.ords();
    }
    return ords;
  }

  private @Nullable TermDelta seekDelta(BytesRef text) {
    int at = TermDelta.find(deltas, text);
    nextDelta = at < 0 ? ~at : at + 1;
    delta = at < 0 ? null : deltas[at];
    return delta;
  }

  @Override
  public TermState termState() throws IOException {
    return baseUsed ? base.termState() : new OrdTermState();
  }

  @Override
  public BytesRef term() {
    return Objects.requireNonNull(term, "the enum is not on a term");
  }

  @Override
  public long ord() throws IOException {
    return delta == null ? ords().fromBase(base.ord()) : ords().lookup(term(), delta.baseOrd());
  }

  @Override
  public int docFreq() throws IOException {
    return delta == null ? base.docFreq() : delta.docFreq();
  }

  @Override
  public long totalTermFreq() throws IOException {
    return docFreq();
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    return delta == null
        ? base.postings(reuse instanceof OverlayPostings ? null : reuse, flags)
        : changed(delta);
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    return delta == null ? base.impacts(flags) : changed(delta);
  }

  private ImpactsEnum changed(TermDelta changes) throws IOException {
    PostingsEnum docs = baseUsed ? base.postings(null, PostingsEnum.NONE) : null;
    // Solr may load the codec twice, so a list that has a set is recognized by a JDK type.
    return docs == null || docs instanceof Supplier<?>
        ? new RankedPostings(docs, changes, maxDoc)
        : new OverlayPostings(docs, changes);
  }

  /** A changed list whose postings, if it has any, answer rank and select. */
  private static final class RankedPostings extends OverlayPostings implements FidSource {
    private final int maxDoc;

    RankedPostings(@Nullable PostingsEnum base, TermDelta delta, int maxDoc) {
      super(base, delta);
      this.maxDoc = maxDoc;
    }

    @Override
    public Fid fid() {
      Fid postings = FidSource.find(base);
      return postings == null
          ? delta.added().set()
          : new OverlayFid(maxDoc, postings, delta.added().set(), delta.removed().set());
    }
  }
}
