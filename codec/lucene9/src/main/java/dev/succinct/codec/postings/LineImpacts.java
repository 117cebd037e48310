package dev.succinct.codec.postings;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.store.IndexInput;

/** Impacts as Lucene 9.12 takes them: a list for each level, whose objects are reused. */
final class LineImpacts extends BlockImpacts {
  private final List<List<Impact>> lists = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Impact> spare = new ArrayList<>();

  LineImpacts(DocBlock docs, IndexInput shared) {
    super(docs, shared);
  }

  @Override
  public List<Impact> getImpacts(int level) {
    List<Impact> pairs = lists.get(level);
    while (!pairs.isEmpty()) {
      spare.add(pairs.remove(pairs.size() - 1));
    }
    read(level);
    return pairs;
  }

  @Override
  void add(int level, int freq, long norm) {
    Impact pair = spare.isEmpty() ? new Impact(freq, norm) : spare.remove(spare.size() - 1);
    pair.freq = freq;
    pair.norm = norm;
    lists.get(level).add(pair);
  }
}
