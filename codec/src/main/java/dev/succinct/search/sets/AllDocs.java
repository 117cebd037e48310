package dev.succinct.search.sets;

import dev.succinct.fid.Fid;
import java.util.Objects;

/** The set of every doc of a segment. */
public record AllDocs(int universe) implements Fid {
  @Override
  public int size() {
    return universe;
  }

  @Override
  public boolean contains(int x) {
    Objects.checkIndex(x, universe);
    return true;
  }

  @Override
  public int rank(int x) {
    return Objects.checkIndex(x, universe + 1);
  }

  @Override
  public int select(int i) {
    return Objects.checkIndex(i, universe);
  }
}
