package dev.succinct.benchmarks.dynamic;

import java.io.DataOutput;
import java.io.IOException;

/** What the benchmarks ask of a set, with the meanings of {@link dev.succinct.fid.DynamicFid}. */
interface MutableSet {
  void insert(int x);

  void delete(int x);

  int rank(int x);

  int select(int i);

  void writeTo(DataOutput out) throws IOException;

  /** The structure itself, with any spare room given back that its API can give back. */
  Object trimmed();
}
