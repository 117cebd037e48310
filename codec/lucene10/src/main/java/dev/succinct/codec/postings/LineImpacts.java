package dev.succinct.codec.postings;

import org.apache.lucene.index.FreqAndNormBuffer;
import org.apache.lucene.store.IndexInput;

/** Impacts as Lucene 10 takes them: a reused buffer for each level. */
final class LineImpacts extends BlockImpacts {
  private final FreqAndNormBuffer[] buffers = {new FreqAndNormBuffer(), new FreqAndNormBuffer()};

  LineImpacts(DocBlock docs, IndexInput shared) {
    super(docs, shared);
  }

  @Override
  public FreqAndNormBuffer getImpacts(int level) {
    buffers[level].size = 0;
    read(level);
    return buffers[level];
  }

  @Override
  void add(int level, int freq, long norm) {
    buffers[level].add(freq, norm);
  }
}
