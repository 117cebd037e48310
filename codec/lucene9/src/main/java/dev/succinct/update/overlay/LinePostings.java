package dev.succinct.update.overlay;

import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** A changed list on Lucene 9.12. */
class LinePostings extends OverlayPostings {
  LinePostings(@Nullable PostingsEnum base, TermDelta delta) {
    super(base, delta);
  }

  @Override
  public final Impacts getImpacts() {
    return new FlatImpacts() {
      private final List<Impact> impacts = List.of(new Impact(1, 1));

      @Override
      public List<Impact> getImpacts(int level) {
        return impacts;
      }
    };
  }
}
