package dev.succinct.codec.terms;

import dev.succinct.codec.keys.KeyCursor.Ending;
import dev.succinct.compat.ByteAutomaton;
import java.io.IOException;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The enum over the terms that an automaton accepts. It keeps the automaton's state after each
 * prefix of the key, so it runs only over bytes that changed. Where the automaton refuses a byte,
 * it skips to the least prefix that the automaton would take instead.
 */
final class MatchingTerms extends DictionaryEnum {
  /** The first seek follows the automaton this far, which ends it even on a cycle. */
  private static final int MAX_START_LENGTH = 256;

  private final ByteAutomaton automaton;
  private final Transition transition = new Transition();

  /** The state that accepts whatever follows, or -1. */
  private final int sink;

  /** What every accepted term ends with. */
  private final @Nullable Ending ending;

  private final @Nullable BytesRef after;

  /** At {@code i <= known}, the state after the key's first {@code i} bytes. */
  private int[] states = new int[16];

  private int known;
  private boolean started;
  private boolean ended;

  MatchingTerms(FieldTerms terms, CompiledAutomaton compiled, @Nullable BytesRef after) {
    super(terms);
    automaton = new ByteAutomaton(compiled);
    sink = compiled.sinkState;
    BytesRef suffix = compiled.commonSuffixRef;
    ending = suffix == null || suffix.length == 0 ? null : new Ending(suffix);
    this.after = after == null ? null : BytesRef.deepCopyOf(after);
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (ended) {
      return null;
    }
    BytesRef key = started ? step() : first();
    while (key != null) {
      int state = run(key);
      if (state >= 0 && automaton.isAccept(state)) {
        return key;
      }
      key = state < 0 ? skip(key) : step();
    }
    ended = true;
    return null;
  }

  private @Nullable BytesRef step() throws IOException {
    return ending == null ? keys.next() : keys.nextMaybeEndingWith(ending);
  }

  /** Runs over the bytes of the key that changed. Returns the state after them, or -1 if none. */
  private int run(BytesRef key) {
    if (key.length >= states.length) {
      states = ArrayUtil.grow(states, key.length + 1);
    }
    int depth = Math.min(known, keys.unchanged());
    int state = states[depth];
    while (depth < key.length && state != sink) {
      int next = automaton.step(state, key.bytes[depth] & 0xFF);
      // Most bytes under a star leave the state as it is. In a loop of their own, no step has to
      // wait for the result of the one before.
      while (next == state && depth + 1 < key.length) {
        states[++depth] = state;
        next = automaton.step(state, key.bytes[depth] & 0xFF);
      }
      state = next;
      if (state < 0) {
        break;
      }
      states[++depth] = state;
    }
    known = depth;
    return state;
  }

  /** Moves on from a key whose byte at {@link #known} the automaton refuses. */
  private @Nullable BytesRef skip(BytesRef key) throws IOException {
    for (int depth = known; depth >= 0; depth--) {
      int label = leastLabel(states[depth], (key.bytes[depth] & 0xFF) + 1);
      if (label >= 0) {
        return keys.skipTo(depth, label);
      }
    }
    return null;
  }

  /** The least byte from {@code from} on that a state takes, or -1. */
  private int leastLabel(int state, int from) {
    for (int left = automaton.initTransition(state, transition); left > 0; left--) {
      automaton.nextTransition(transition);
      if (transition.max >= from) {
        return Math.max(from, transition.min);
      }
    }
    return -1;
  }

  /** Moves to the first key that is neither below all accepted terms nor at most {@link #after}. */
  private @Nullable BytesRef first() throws IOException {
    started = true;
    BytesRefBuilder least = new BytesRefBuilder();
    int state = 0;
    while (least.length() < MAX_START_LENGTH && !automaton.isAccept(state)) {
      int label = leastLabel(state, 0);
      if (label <= 0) {
        break;
      }
      least.append((byte) label);
      state = transition.dest;
    }
    boolean exclusive = after != null && after.compareTo(least.get()) >= 0;
    SeekStatus status = keys.seekCeil(after != null && exclusive ? after : least.get());
    if (status == SeekStatus.END) {
      return null;
    }
    return exclusive && status == SeekStatus.FOUND ? keys.next() : keys.key();
  }

  @Override
  public BytesRef term() {
    return keys.key();
  }

  @Override
  public long ord() {
    return keys.ord();
  }

  @Override
  protected boolean prefetch(BytesRef term) {
    throw cannotSeek();
  }

  @Override
  public SeekStatus seekCeil(BytesRef term) {
    throw cannotSeek();
  }

  @Override
  public void seekExact(long ord) {
    throw cannotSeek();
  }

  @Override
  public void seekExact(BytesRef term, TermState state) {
    throw cannotSeek();
  }

  private static UnsupportedOperationException cannotSeek() {
    return new UnsupportedOperationException("the enum of Terms.intersect cannot seek");
  }
}
