package dev.succinct.compat;

import org.apache.lucene.util.automaton.ByteRunnable;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.apache.lucene.util.automaton.TransitionAccessor;

/** The states of a compiled automaton, which this line may determinize only as it runs. */
public final class ByteAutomaton {
  private final ByteRunnable steps;
  private final TransitionAccessor transitions;

  /** The automaton of type {@code NORMAL} that {@code compiled} holds. It starts in state 0. */
  public ByteAutomaton(CompiledAutomaton compiled) {
    steps = compiled.getByteRunnable();
    transitions = compiled.getTransitionAccessor();
  }

  /** The state after that byte, or -1. */
  public int step(int state, int label) {
    return steps.step(state, label);
  }

  /** Whether a term may end in that state. */
  public boolean isAccept(int state) {
    return steps.isAccept(state);
  }

  /** Starts on the transitions of a state, which come by rising label, and returns their number. */
  public int initTransition(int state, Transition transition) {
    return transitions.initTransition(state, transition);
  }

  /** Moves to the next transition. */
  public void nextTransition(Transition transition) {
    transitions.getNextTransition(transition);
  }
}
