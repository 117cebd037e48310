package dev.succinct.search.sets;

import dev.succinct.fid.Fid;
import java.util.Arrays;
import java.util.Objects;

/** A sparse set as an ascending array, for sets that are needed too soon to be encoded. */
public final class SortedDocs implements Fid {
  private final int universe;
  private final int[] docs;

  public SortedDocs(int universe, int... docs) {
    this.universe = universe;
    this.docs = docs;
  }

  @Override
  public int universe() {
    return universe;
  }

  @Override
  public int size() {
    return docs.length;
  }

  @Override
  public boolean contains(int x) {
    return Arrays.binarySearch(docs, Objects.checkIndex(x, universe)) >= 0;
  }

  @Override
  public int rank(int x) {
    int found = Arrays.binarySearch(docs, Objects.checkIndex(x, universe + 1));
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public int select(int i) {
    return docs[i];
  }
}
