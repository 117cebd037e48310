package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** Tells a directory of a read that is to come, where Lucene has a way to. */
public final class Prefetch {
  private Prefetch() {}

  /** Announces a range that lies within the input. */
  public static void range(IndexInput in, long start, long length) throws IOException {
    in.prefetch(start, length);
  }
}
