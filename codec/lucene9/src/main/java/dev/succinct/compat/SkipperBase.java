package dev.succinct.compat;

import java.io.IOException;

/** Stands in for Lucene 10's {@code DocValuesSkipper}, which says what the methods mean. */
public abstract class SkipperBase {
  public abstract void advance(int target) throws IOException;

  public abstract int numLevels();

  public abstract int minDocID(int level);

  public abstract int maxDocID(int level);

  public abstract long minValue(int level);

  public abstract long minValue();

  public abstract long maxValue(int level);

  public abstract long maxValue();

  public abstract int docCount(int level);

  public abstract int docCount();

  public abstract int maxValueCount();
}
