package dev.succinct.compat;

import org.apache.lucene.index.Impacts;

/** Shows {@link ImpactLevels} to the running Lucene. */
public final class ImpactsAdapter {
  private ImpactsAdapter() {}

  /** A view that follows {@code source}. The pairs of a level last until it is asked again. */
  public static Impacts of(ImpactLevels source) {
    return new ListImpacts(source);
  }
}
