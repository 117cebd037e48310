package dev.succinct.codec.postings;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.apache.lucene.index.Impact;
import org.apache.lucene.store.IndexInput;

/** Impacts as Lucene 9.12 takes them: a list for each level, whose objects are reused. */
final class LineImpacts extends BlockImpacts {
  private final Pairs[] levels = {new Pairs(), new Pairs()};

  LineImpacts(DocBlock docs, IndexInput shared) {
    super(docs, shared);
  }

  @Override
  public List<Impact> getImpacts(int level) {
    levels[level].size = 0;
    read(level);
    return levels[level];
  }

  @Override
  void add(int level, int freq, long norm) {
    Impact pair = levels[level].append();
    pair.freq = freq;
    pair.norm = norm;
  }

  private static final class Pairs extends AbstractList<Impact> implements RandomAccess {
    private Impact[] pairs = {};
    private int size;

    Impact append() {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, Math.max(4, 2 * size));
        for (int i = size; i < pairs.length; i++) {
          pairs[i] = new Impact(1, 1);
        }
      }
      return pairs[size++];
    }

    @Override
    public Impact get(int index) {
      return pairs[Objects.checkIndex(index, size)];
    }

    @Override
    public int size() {
      return size;
    }
  }
}
