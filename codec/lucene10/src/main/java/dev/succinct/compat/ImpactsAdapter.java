package dev.succinct.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.index.Impacts;

/** Shows {@link ImpactLevels} to Lucene. The pairs of a level last until it is asked again. */
public final class ImpactsAdapter extends Impacts {
  private final ImpactLevels source;
  private final ImpactPairs[] read = new ImpactPairs[ImpactLevels.MAX_LEVELS];
  private final FreqAndNormBuffer[] views = new FreqAndNormBuffer[read.length];

  private ImpactsAdapter(ImpactLevels source) {
    this.source = source;
  }

  /** A view that follows {@code source} as it moves. */
  public static Impacts of(ImpactLevels source) {
    return new ImpactsAdapter(source);
  }

  @Override
  public int numLevels() {
    return source.levels();
  }

  @Override
  public int getDocIdUpTo(int level) {
    return source.upTo(level);
  }

  @Override
  public FreqAndNormBuffer getImpacts(int level) {
    if (read[level] == null) {
      read[level] = new ImpactPairs();
      views[level] = new FreqAndNormBuffer();
    }
    ImpactPairs pairs = read[level];
    pairs.size = 0;
    try {
      source.read(level, pairs);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    FreqAndNormBuffer view = views[level];
    view.freqs = pairs.freqs;
    view.norms = pairs.norms;
    view.size = pairs.size;
    return view;
  }
}
