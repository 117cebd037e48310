package dev.succinct.codec.livedocs;

import dev.succinct.compat.LiveDocsBits;
import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Stores a segment's deleted docs, or its live docs if they are fewer, as a succinct set.
 *
 * <p>Each generation is one whole {@code .liv} file:
 *
 * <pre>
 *   File    = IndexHeader Kind Payload Footer
 *   Kind    = 0: Payload is the serial form of a DynamicFid of the deleted docs
 *             1: Payload is the serial form of a DynamicFid of the live docs
 *             2: Payload is ceil(maxDoc / 8) bytes; bit d % 8 of byte d / 8 says doc d is deleted
 * </pre>
 *
 * <p>Queries test one bit per hit, which is too often for a search in a compressed block. So the
 * file is expanded on opening into the very classes that Lucene's own format returns, and for which
 * its scorers and its writer have shortcuts.
 */
public final class SuccinctLiveDocsFormat extends LiveDocsFormat {
  /** Replication tools know this extension as that of a file that changes between commits. */
  private static final String EXTENSION = "liv";

  static final String CODEC_NAME = "SuccinctLive";
  static final int VERSION = 0;

  /** Creates the format, which has no settings. */
  public SuccinctLiveDocsFormat() {}

  @Override
  public Bits readLiveDocs(Directory dir, SegmentCommitInfo info, IOContext context)
      throws IOException {
    String name = fileName(info, info.getDelGen());
    FixedBitSet deleted =
        LiveDocsCoding.decode(readBody(dir, name, info), info.info.maxDoc(), name);
    checkCount(deleted, info.getDelCount(), name);
    return LiveDocsBits.fromDeleted(deleted, info.getDelCount());
  }

  /** The bytes between header and footer, once their checksum has been verified. */
  private static byte[] readBody(Directory dir, String name, SegmentCommitInfo info)
      throws IOException {
    try (ChecksumIndexInput in =
        new BufferedChecksumIndexInput(dir.openInput(name, IOContext.READONCE))) {
      byte[] body = {};
      Throwable failure = null;
      try {
        CodecUtil.checkIndexHeader(
            in, CODEC_NAME, VERSION, VERSION, info.info.getId(), suffix(info.getDelGen()));
        long length = in.length() - in.getFilePointer() - CodecUtil.footerLength();
        if (length < 1 || length > LiveDocsCoding.maxLength(info.info.maxDoc())) {
          throw new CorruptIndexException(
              length + " bytes of live docs for " + info.info.maxDoc() + " docs", in);
        }
        body = new byte[(int) length];
        in.readBytes(body, 0, body.length);
      } catch (IOException | RuntimeException e) {
        failure = e;
      }
      CodecUtil.checkFooter(in, failure);
      return body;
    }
  }

  @Override
  public void writeLiveDocs(
      Bits bits, Directory dir, SegmentCommitInfo info, int newDelCount, IOContext context)
      throws IOException {
    long generation = info.getNextDelGen();
    String name = fileName(info, generation);
    FixedBitSet deleted = LiveDocsBits.deleted(bits);
    checkCount(deleted, info.getDelCount() + newDelCount, name);
    byte[] body = LiveDocsCoding.encode(deleted);
    try (IndexOutput out = dir.createOutput(name, context)) {
      CodecUtil.writeIndexHeader(out, CODEC_NAME, VERSION, info.info.getId(), suffix(generation));
      out.writeBytes(body, body.length);
      CodecUtil.writeFooter(out);
    }
  }

  @Override
  public void files(SegmentCommitInfo info, Collection<String> files) {
    if (info.hasDeletions()) {
      files.add(fileName(info, info.getDelGen()));
    }
  }

  private static void checkCount(FixedBitSet deleted, int expected, String file)
      throws CorruptIndexException {
    int actual = deleted.cardinality();
    if (actual != expected) {
      throw new CorruptIndexException(
          actual + " docs are marked deleted, but the commit counts " + expected, file);
    }
  }

  private static String fileName(SegmentCommitInfo info, long generation) {
    return IndexFileNames.fileNameFromGeneration(info.info.name, EXTENSION, generation);
  }

  private static String suffix(long generation) {
    return Long.toString(generation, Character.MAX_RADIX);
  }
}
