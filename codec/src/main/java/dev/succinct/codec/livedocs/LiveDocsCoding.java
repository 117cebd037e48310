package dev.succinct.codec.livedocs;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.DynamicFid;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.FixedBitSet;

/** The body of a live-docs file: {@code Kind Payload} in {@link SuccinctLiveDocsFormat}. */
final class LiveDocsCoding {
  static final byte DELETED_SET = 0;
  static final byte LIVE_SET = 1;
  static final byte BITMAP = 2;

  private LiveDocsCoding() {}

  /** The length of a bitmap body. A set is written only when it is shorter. */
  static int maxLength(int maxDoc) {
    return 1 + ((maxDoc + 7) >>> 3);
  }

  static byte[] encode(FixedBitSet deleted) throws IOException {
    int maxDoc = deleted.length();
    boolean fewerLive = deleted.cardinality() > maxDoc / 2;
    FixedBitSet keys = deleted;
    if (fewerLive) {
      keys = deleted.clone();
      keys.flip(0, maxDoc);
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(fewerLive ? LIVE_SET : DELETED_SET);
    SetBits.toFid(keys).writeTo(new DataOutputStream(body));
    return body.size() < maxLength(maxDoc) ? body.toByteArray() : encodeBitmap(deleted);
  }

  private static byte[] encodeBitmap(FixedBitSet deleted) {
    long[] words = deleted.getBits();
    byte[] body = new byte[maxLength(deleted.length())];
    body[0] = BITMAP;
    for (int i = 0; i < body.length - 1; i++) {
      body[i + 1] = (byte) (words[i >>> 3] >>> ((i & 7) * 8));
    }
    return body;
  }

  /** The deleted docs of a body of at least one byte. */
  static FixedBitSet decode(byte[] body, int maxDoc, String file) throws CorruptIndexException {
    return switch (body[0]) {
      case DELETED_SET -> decodeSet(body, maxDoc, file);
      case LIVE_SET -> {
        FixedBitSet docs = decodeSet(body, maxDoc, file);
        docs.flip(0, maxDoc);
        yield docs;
      }
      case BITMAP -> decodeBitmap(body, maxDoc, file);
      default -> throw new CorruptIndexException("unknown kind of live docs: " + body[0], file);
    };
  }

  private static FixedBitSet decodeSet(byte[] body, int maxDoc, String file)
      throws CorruptIndexException {
    ByteArrayInputStream in = new ByteArrayInputStream(body, 1, body.length - 1);
    FixedBitSet docs = new FixedBitSet(maxDoc);
    try {
      DynamicFid set = DynamicFid.readFrom(new DataInputStream(in));
      if (set.universe() != maxDoc) {
        throw new CorruptFidException("it spans " + set.universe() + " docs, not " + maxDoc);
      }
      if (in.available() > 0) {
        throw new CorruptFidException(in.available() + " bytes follow it");
      }
      set.addTo(docs.getBits());
    } catch (IOException | CorruptFidException e) {
      throw new CorruptIndexException("damaged set of live docs: " + e.getMessage(), file, e);
    }
    return docs;
  }

  private static FixedBitSet decodeBitmap(byte[] body, int maxDoc, String file)
      throws CorruptIndexException {
    int spareBits = -maxDoc & 7;
    if (body.length != maxLength(maxDoc)
        || (body[body.length - 1] & 0xFF) >>> (8 - spareBits) != 0) {
      throw new CorruptIndexException("the bitmap does not span " + maxDoc + " docs", file);
    }
    FixedBitSet deleted = new FixedBitSet(maxDoc);
    long[] words = deleted.getBits();
    for (int i = 0; i < body.length - 1; i++) {
      words[i >>> 3] |= (body[i + 1] & 0xFFL) << ((i & 7) * 8);
    }
    return deleted;
  }
}
