package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** Lucene's {@code Impacts} without the type of its pairs, which differs between releases. */
public interface ImpactLevels {
  /** The most levels that any list shows. */
  int MAX_LEVELS = 32;

  /** Those of a list in which every doc has frequency 1 and no norm. */
  ImpactLevels FLAT =
      new ImpactLevels() {
        @Override
        public int levels() {
          return 1;
        }

        @Override
        public int upTo(int level) {
          return DocIdSetIterator.NO_MORE_DOCS;
        }

        @Override
        public void read(int level, ImpactPairs pairs) {
          pairs.add(1, 1);
        }
      };

  /** How many levels there are, at least one. */
  int levels();

  /** The last doc that the level covers. */
  int upTo(int level);

  /** Adds the pairs of the level, in rising order. */
  void read(int level, ImpactPairs pairs) throws IOException;
}
