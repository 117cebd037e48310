package dev.succinct.benchmarks.index;

import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A segment of which a merge keeps exactly a range of docs, whether or not they are deleted. */
public final class DocRange extends FilterCodecReader {
  private final FixedBitSet kept;
  private final int count;

  /** The docs from {@code from} up to, but without, {@code to}. */
  public DocRange(CodecReader in, int from, int to) {
    super(in);
    kept = new FixedBitSet(in.maxDoc());
    kept.set(from, to);
    count = to - from;
  }

  /** A segment with its deleted docs brought back. */
  public static CodecReader all(CodecReader in) {
    return in.hasDeletions() ? new DocRange(in, 0, in.maxDoc()) : in;
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return count == maxDoc() ? null : kept;
  }

  @Override
  public int numDocs() {
    return count;
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
