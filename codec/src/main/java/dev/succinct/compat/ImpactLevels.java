package dev.succinct.compat;

import java.io.IOException;

/** Lucene's {@code Impacts} without the type of its pairs, which differs between releases. */
public interface ImpactLevels {
  /** The most levels that any list shows. */
  int MAX_LEVELS = 32;

  /** How many levels there are, at least one. */
  int levels();

  /** The last doc that the level covers. */
  int upTo(int level);

  /** Adds the pairs of the level, in rising order. */
  void read(int level, ImpactPairs pairs) throws IOException;
}
