package dev.succinct.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;

/** Shows {@link ImpactLevels} to Lucene. The pairs of a level last until it is asked again. */
public final class ImpactsAdapter extends Impacts {
  private final ImpactLevels source;
  private final ImpactPairs[] read = new ImpactPairs[ImpactLevels.MAX_LEVELS];
  private final View[] views = new View[read.length];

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
  public List<Impact> getImpacts(int level) {
    if (read[level] == null) {
      read[level] = new ImpactPairs();
      views[level] = new View();
    }
    ImpactPairs pairs = read[level];
    pairs.size = 0;
    try {
      source.read(level, pairs);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    View view = views[level];
    view.copy(pairs);
    return view;
  }

  /** Pairs as Lucene 9.12 takes them, in objects that are reused. */
  private static final class View extends AbstractList<Impact> implements RandomAccess {
    private Impact[] impacts = {};
    private int size;

    void copy(ImpactPairs pairs) {
      size = pairs.size();
      if (impacts.length < size) {
        int old = impacts.length;
        impacts = Arrays.copyOf(impacts, size);
        for (int i = old; i < size; i++) {
          impacts[i] = new Impact(1, 1);
        }
      }
      for (int i = 0; i < size; i++) {
        impacts[i].freq = pairs.freq(i);
        impacts[i].norm = pairs.norm(i);
      }
    }

    @Override
    public Impact get(int index) {
      return impacts[Objects.checkIndex(index, size)];
    }

    @Override
    public int size() {
      return size;
    }
  }
}
