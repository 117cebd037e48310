package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.Contents;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** One open file of keys, and its table of contents. */
final class KeyFile implements Closeable {
  static final byte OWN = 0;
  static final byte BORROWED = 1;

  final IndexInput in;

  /** By field number, the suffix of the other owner's file that holds the field's keys. */
  final Map<Integer, String> borrowed = new HashMap<>();

  private final Map<Integer, Keys> own = new HashMap<>();

  KeyFile(Directory dir, SegmentInfo segment, String suffix, KeyOwner owner, IOContext context)
      throws IOException {
    in = dir.openInput(owner.fileName(segment, suffix), context);
    boolean success = false;
    try {
      CodecUtil.checkIndexHeader(
          in,
          owner.codec,
          KeyOwner.VERSION_START,
          KeyOwner.VERSION_CURRENT,
          segment.getId(),
          suffix);
      readContents(Contents.open(in));
      success = true;
    } catch (EOFException | IndexOutOfBoundsException e) {
      // An input on the heap throws the second for a number that starts before its end.
      throw new CorruptIndexException("the file ends early", in, e);
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(in);
      }
    }
  }

  private void readContents(DataInput contents) throws IOException {
    for (int field; (field = Contents.readField(contents)) >= 0; ) {
      if (Contents.readNumber(contents, BORROWED, "the kind of a set") == OWN) {
        own.put(field, new Keys(KeyLayout.read(contents, in), in));
      } else {
        byte[] name = new byte[(int) Contents.readNumber(contents, 255, "the length of a suffix")];
        contents.readBytes(name, 0, name.length);
        String suffix = new String(name, StandardCharsets.US_ASCII);
        if (!KeyOwner.isPlain(suffix)) {
          throw new CorruptIndexException("keys are borrowed from an impossible file", in);
        }
        borrowed.put(field, suffix);
      }
    }
  }

  /** The keys of a field, if this file itself holds them. */
  @Nullable Keys own(int field) {
    return own.get(field);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
