package dev.succinct.solr.page;

import java.util.Arrays;
import org.apache.lucene.search.TotalHits;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSlice;
import org.jspecify.annotations.Nullable;

/** A page that holds its own docs only. Solr's {@link DocSlice} holds all that precede it too. */
public final class PageSlice extends DocSlice {
  private final int start;
  private final int[] page;

  /** With {@code scored}, each match has the score of {@code *:*}. */
  public PageSlice(int start, int[] page, long matches, boolean scored) {
    super(
        0,
        page.length,
        page,
        scored ? ones(page.length) : null,
        matches,
        matches > 0 ? 1 : 0,
        TotalHits.Relation.EQUAL_TO);
    this.start = start;
    this.page = page;
  }

  private static float[] ones(int length) {
    float[] scores = new float[length];
    Arrays.fill(scores, 1);
    return scores;
  }

  @Override
  public int offset() {
    return start;
  }

  /** Returns null, as the contract asks, for docs that this page does not hold. */
  @Override
  public @Nullable DocList subset(int from, int length) {
    long end = Math.min((long) from + length, matches());
    if (from >= end) {
      return new PageSlice(from, new int[0], matches(), hasScores());
    }
    if (from < start || end - start > page.length) {
      return null;
    }
    int[] part = Arrays.copyOfRange(page, from - start, (int) (end - start));
    return new PageSlice(from, part, matches(), hasScores());
  }
}
