package dev.succinct.compat;

import org.apache.lucene.index.FreqAndNormBuffer;

/** Impacts as Lucene takes them from 10.4 on. */
final class BufferImpacts extends LevelImpacts {
  private final FreqAndNormBuffer[] buffers = new FreqAndNormBuffer[ImpactLevels.MAX_LEVELS];

  BufferImpacts(ImpactLevels source) {
    super(source);
  }

  @Override
  public FreqAndNormBuffer getImpacts(int level) {
    if (buffers[level] == null) {
      buffers[level] = new FreqAndNormBuffer();
    }
    FreqAndNormBuffer buffer = buffers[level];
    ImpactPairs pairs = pairs(level);
    buffer.freqs = pairs.freqs;
    buffer.norms = pairs.norms;
    buffer.size = pairs.size;
    return buffer;
  }
}
