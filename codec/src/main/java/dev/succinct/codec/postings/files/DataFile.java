package dev.succinct.codec.postings.files;

import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;

/** The files that hold lists, in the order in which the meta file gives their lengths. */
public enum DataFile {
  DOCS("spd", "SuccinctPostingsDocs"),
  POSITIONS("spp", "SuccinctPostingsPositions"),
  EXTRAS("spx", "SuccinctPostingsExtras");

  public final String extension;
  public final String codec;

  DataFile(String extension, String codec) {
    this.extension = extension;
    this.codec = codec;
  }

  /** Whether a segment with these fields has this file. */
  boolean existsFor(FieldInfos fields) {
    if (this == DOCS) {
      return true;
    }
    for (FieldInfo field : fields) {
      Features features = Features.ifKnown(field);
      if (features != null && (this == POSITIONS ? features.positions() : features.extras())) {
        return true;
      }
    }
    return false;
  }
}
