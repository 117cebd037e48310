package dev.succinct.compat;

import java.lang.reflect.Constructor;
import org.apache.lucene.index.Impacts;
import org.jspecify.annotations.Nullable;

/** Shows {@link ImpactLevels} to the running Lucene. */
public final class ImpactsAdapter {
  /** Null unless this is Lucene 10.3. */
  private static final @Nullable Constructor<? extends Impacts> LISTS =
      LuceneRelease.current() == LuceneRelease.V10_3 ? listImpacts() : null;

  private ImpactsAdapter() {}

  /** A view that follows {@code source}. The pairs of a level last until it is asked again. */
  public static Impacts of(ImpactLevels source) {
    try {
      return LISTS == null ? new BufferImpacts(source) : LISTS.newInstance(source);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** That class does not compile against the newest Lucene, so it cannot be named here. */
  private static Constructor<? extends Impacts> listImpacts() {
    try {
      return Class.forName(ImpactsAdapter.class.getPackageName() + ".ListImpacts")
          .asSubclass(Impacts.class)
          .getDeclaredConstructor(ImpactLevels.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this jar lacks its class for Lucene 10.3", e);
    }
  }
}
