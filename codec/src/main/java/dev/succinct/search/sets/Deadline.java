package dev.succinct.search.sets;

import org.apache.lucene.index.QueryTimeout;
import org.jspecify.annotations.Nullable;

/** A searcher's timeout, as one request meets it. Once it has passed, it stays passed. */
public final class Deadline {
  /** A loop over docs asks the timeout, which may read a clock, once in so many steps. */
  private static final int STEPS = 1024;

  private final @Nullable QueryTimeout timeout;
  private final Runnable listener;
  private volatile boolean stoppedWork;

  /** {@code listener} is told when the timeout stops some work. */
  public Deadline(@Nullable QueryTimeout timeout, Runnable listener) {
    this.timeout = timeout;
    this.listener = listener;
  }

  public boolean isSet() {
    return timeout != null;
  }

  /** Whether to stop. The caller must then treat what it has as partial. */
  public boolean hasPassed() {
    if (timeout == null) {
      return false;
    }
    if (!stoppedWork && timeout.shouldExit()) {
      stoppedWork = true;
      listener.run();
    }
    return stoppedWork;
  }

  /** As {@link #hasPassed()}, at the given step of a tight loop. */
  public boolean hasPassed(int step) {
    return (step & (STEPS - 1)) == 0 && hasPassed();
  }

  /** Whether some work was cut short. */
  public boolean stoppedWork() {
    return stoppedWork;
  }
}
