package dev.succinct.fid;

/** What a writer favours when it picks a coding for a block. One reader reads both. */
public enum Mode {
  /** Codings that are quick to decode and to edit. The default. */
  FAST,
  /** The smallest coding, the compressed treap among them. For cold data. */
  COMPACT
}
