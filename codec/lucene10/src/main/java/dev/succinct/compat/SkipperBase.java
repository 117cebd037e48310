package dev.succinct.compat;

import org.apache.lucene.index.DocValuesSkipper;

/** Lucene 10's skipper, under a name that both lines share. */
public abstract class SkipperBase extends DocValuesSkipper {
  /** Declared here too, since Lucene 10.3 lacks it. */
  @Override
  public abstract int maxValueCount();
}
