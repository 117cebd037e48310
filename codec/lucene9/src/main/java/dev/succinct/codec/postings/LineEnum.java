package dev.succinct.codec.postings;

import java.io.IOException;

/** The enum for Lucene 9.12, which has no bulk methods to add. */
final class LineEnum extends BlockEnum {
  LineEnum(InputFiles files) throws IOException {
    super(files);
  }
}
