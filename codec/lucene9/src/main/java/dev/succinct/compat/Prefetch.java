package dev.succinct.compat;

import org.apache.lucene.store.IndexInput;

/** Tells a directory of a read that is to come, where Lucene has a way to. */
public final class Prefetch {
  private Prefetch() {}

  /** Does nothing on this line. */
  public static void range(IndexInput in, long start, long length) {}
}
