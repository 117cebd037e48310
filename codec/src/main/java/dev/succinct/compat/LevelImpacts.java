package dev.succinct.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.Impacts;

/** What every release's view of {@link ImpactLevels} shares: all but the type of the pairs. */
abstract class LevelImpacts extends Impacts {
  private final ImpactLevels source;
  private final ImpactPairs[] read = new ImpactPairs[ImpactLevels.MAX_LEVELS];

  LevelImpacts(ImpactLevels source) {
    this.source = source;
  }

  @Override
  public final int numLevels() {
    return source.levels();
  }

  @Override
  public final int getDocIdUpTo(int level) {
    return source.upTo(level);
  }

  /** The pairs of a level, which last until it is asked again. */
  final ImpactPairs pairs(int level) {
    if (read[level] == null) {
      read[level] = new ImpactPairs();
    }
    ImpactPairs pairs = read[level];
    pairs.size = 0;
    try {
      source.read(level, pairs);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return pairs;
  }
}
