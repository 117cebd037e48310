package dev.succinct.benchmarks.ranks;

import java.io.IOException;

/** The two timed operations, with the contract of {@link dev.succinct.fid.Fid}. */
interface RankedSet {
  int rank(int x) throws IOException;

  int select(int i) throws IOException;

  /** The bits that the set takes in memory, or 0 if it lives in the index files. */
  default long heapBits() {
    return 0;
  }
}
