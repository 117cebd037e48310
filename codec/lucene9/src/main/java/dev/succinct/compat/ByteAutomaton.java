package dev.succinct.compat;

import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;

/** The states of a compiled automaton, which this line has determinized. */
public final class ByteAutomaton {
  private final ByteRunAutomaton steps;
  private final Automaton transitions;

  /** The automaton of type {@code NORMAL} that {@code compiled} holds. It starts in state 0. */
  public ByteAutomaton(CompiledAutomaton compiled) {
    steps = compiled.runAutomaton;
    transitions = compiled.automaton;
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
