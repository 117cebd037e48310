package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.index.Format;
import java.util.Locale;
import org.apache.lucene.index.IndexOptions;

/** The indexes that are made of a data set. Each has one segment unless it says otherwise. */
public enum IndexKind {
  /** The text as one field, without frequencies. */
  DOCS,
  /** The text as one field, with positions and norms. */
  POSITIONS,
  /** {@link #DOCS} in eight segments, with a twentieth of the docs deleted. */
  DOCS_SEGMENTS,
  /** The same of {@link #POSITIONS}. */
  POSITIONS_SEGMENTS,
  /** Every column, indexed by its type and stored. */
  WHOLE,
  /** Ten copies of {@link #WHOLE}, a segment each, with ids and times of their own. */
  TENFOLD;

  /** The copies in {@link #TENFOLD}. */
  public static final int COPIES = 10;

  /** What the field of an index of text holds. */
  public IndexOptions options() {
    return this == DOCS || this == DOCS_SEGMENTS
        ? IndexOptions.DOCS
        : IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
  }

  /** The name of an index's folder. */
  String folder(Format format) {
    return name().toLowerCase(Locale.ROOT) + "-" + format;
  }
}
