package dev.succinct.benchmarks.index;

import java.util.stream.Stream;

/** What the bytes of an index are for, by the extension of their file. */
public enum Part {
  STORED("stored fields", "fdt fdx fdm"),
  /** Keys that the doc values share with the terms count here. */
  TERMS("terms", "tim tip tmd stk sts"),
  DOCS("docs and frequencies", "doc psm spd spm"),
  POSITIONS("positions", "pos pay spp spx"),
  DOC_VALUES("doc values", "dvd dvm dvs scd scm svk"),
  /** Points, norms, vectors, deletes, metadata, and any file that is not known here. */
  OTHER("other", "");

  private final String label;
  private final String extensions;

  Part(String label, String extensions) {
    this.label = label;
    this.extensions = " " + extensions + " ";
  }

  @Override
  public String toString() {
    return label;
  }

  /** The part that a file belongs to. */
  public static Part of(String file) {
    String extension = " " + file.substring(file.lastIndexOf('.') + 1) + " ";
    return Stream.of(values())
        .filter(part -> part.extensions.contains(extension))
        .findFirst()
        .orElse(OTHER);
  }
}
