package dev.succinct.codec.terms;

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
  private final @Nullable BytesRef suffix;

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
    suffix = compiled.commonSuffixRef;
    this.after = after == null ? null : BytesRef.deepCopyOf(after);
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (ended) {
      return null;
    }
    BytesRef key = started ? keys.next() : first();
    while (key != null) {
      int depth = Math.min(known, keys.unchanged());
      // A key with the wrong end still runs for one byte, so that a dead prefix is found in time.
      boolean possible = suffix == null || endsWith(key, suffix);
      int end = possible ? key.length : Math.min(key.length, depth + 1);
      int state = run(key.bytes, depth, end);
      if (state < 0) {
        key = skip(key);
      } else if (possible && automaton.isAccept(state)) {
        return key;
      } else {
        key = keys.next();
      }
    }
    ended = true;
    return null;
  }

  private static boolean endsWith(BytesRef key, BytesRef suffix) {
    if (key.length < suffix.length) {
      return false;
    }
    for (int i = 1; i <= suffix.length; i++) {
      if (key.bytes[key.length - i] != suffix.bytes[suffix.offset + suffix.length - i]) {
        return false;
      }
    }
    return true;
  }

  /** Runs on from the state at {@code depth}. Returns the state at {@code end}, or -1 if none. */
  private int run(byte[] key, int depth, int end) {
    if (end >= states.length) {
      states = ArrayUtil.grow(states, end + 1);
    }
    int state = states[depth];
    while (depth < end && state != sink) {
      state = automaton.step(state, key[depth] & 0xFF);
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
