package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.sets.RankedSet;
import dev.succinct.codec.columns.sets.StoredSet;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;

/** Where a doc's values are: from the key of its rank in a set to the next key. */
final class Addresses {
  private final RankedSet keys;
  private final long longest;
  private final String field;
  private int nextRank = -1;

  long start;
  long end;

  Addresses(StoredSet stored, long longest, String field) throws IOException {
    keys = stored.open();
    this.longest = longest;
    this.field = field;
  }

  void locate(int rank) throws IOException {
    start = rank == nextRank ? end : keys.select(rank);
    end = keys.keyAfter(rank, start);
    nextRank = rank + 1;
    if (end <= start || end - start > longest) {
      nextRank = -1;
      throw corrupt("a doc has the addresses " + start + " to " + end);
    }
  }

  CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(what, "the doc values of " + field);
  }
}
