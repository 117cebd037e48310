package dev.succinct.compat;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.apache.lucene.index.Impact;

/**
 * Impacts as Lucene takes them up to 10.3. The Lucene 10 jar has this class too, compiled against
 * 10.3 by a step of its own in codec/lucene10/pom.xml.
 */
final class ListImpacts extends LevelImpacts {
  private final Pairs[] lists = new Pairs[ImpactLevels.MAX_LEVELS];

  ListImpacts(ImpactLevels source) {
    super(source);
  }

  @Override
  public List<Impact> getImpacts(int level) {
    if (lists[level] == null) {
      lists[level] = new Pairs();
    }
    lists[level].copy(pairs(level));
    return lists[level];
  }

  /** A list whose objects are reused. */
  private static final class Pairs extends AbstractList<Impact> implements RandomAccess {
    private Impact[] impacts = {};
    private int size;

    void copy(ImpactPairs pairs) {
      size = pairs.size;
      if (impacts.length < size) {
        int old = impacts.length;
        impacts = Arrays.copyOf(impacts, size);
        for (int i = old; i < size; i++) {
          impacts[i] = new Impact(1, 1);
        }
      }
      for (int i = 0; i < size; i++) {
        impacts[i].freq = pairs.freqs[i];
        impacts[i].norm = pairs.norms[i];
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
