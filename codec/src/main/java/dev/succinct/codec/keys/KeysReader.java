package dev.succinct.codec.keys;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.util.IOUtils;

/** Opens what a {@link KeysWriter} wrote, and the files that it borrowed keys from. */
public final class KeysReader implements Closeable {
  private final KeyFile file;
  private final Map<String, KeyFile> lenders = new HashMap<>();

  /** Opens the files, and verifies their headers and tables of contents. */
  public KeysReader(SegmentReadState state, KeyOwner owner) throws IOException {
    file = open(state, state.segmentSuffix, owner);
    boolean success = false;
    try {
      for (String suffix : file.borrowed.values()) {
        if (!lenders.containsKey(suffix)) {
          lenders.put(suffix, openLender(state, suffix, owner.other()));
        }
      }
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(this);
      }
    }
  }

  private KeyFile openLender(SegmentReadState state, String suffix, KeyOwner lender)
      throws IOException {
    try {
      return open(state, suffix, lender);
    } catch (NoSuchFileException | FileNotFoundException e) {
      String name = lender.fileName(state.segmentInfo, suffix);
      throw new CorruptIndexException("the shared keys in " + name + " are missing", file.in, e);
    }
  }

  private static KeyFile open(SegmentReadState state, String suffix, KeyOwner owner)
      throws IOException {
    return new KeyFile(state.directory, state.segmentInfo, suffix, owner, state.context);
  }

  /**
   * The keys of a field.
   *
   * @throws CorruptIndexException if none were written for it
   */
  public Keys keys(FieldInfo field) throws CorruptIndexException {
    String suffix = file.borrowed.get(field.number);
    KeyFile holder = suffix == null ? file : lenders.get(suffix);
    Keys keys = holder == null ? null : holder.own(field.number);
    if (keys == null) {
      throw new CorruptIndexException("the keys of field " + field.name + " are missing", file.in);
    }
    return keys;
  }

  /** Verifies the checksum of every file that holds keys of this reader. */
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(file.in);
    for (KeyFile lender : lenders.values()) {
      CodecUtil.checksumEntireFile(lender.in);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(file, () -> IOUtils.close(lenders.values()));
  }
}
