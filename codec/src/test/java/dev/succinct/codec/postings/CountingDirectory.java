package dev.succinct.codec.postings;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** A directory in memory that counts the bytes read from it. */
final class CountingDirectory extends FilterDirectory {
  private final Map<String, byte[]> contents = new HashMap<>();
  private long bytes;

  CountingDirectory() {
    super(new ByteBuffersDirectory());
  }

  /** The bytes read since the last call. */
  long takeBytesRead() {
    long count = bytes;
    bytes = 0;
    return count;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return new Input(name, content(name));
  }

  /** The array that the inputs of a file read, which a test may damage. */
  byte[] content(String name) throws IOException {
    if (!contents.containsKey(name)) {
      try (IndexInput file = in.openInput(name, IOContext.DEFAULT)) {
        byte[] content = new byte[(int) file.length()];
        file.readBytes(content, 0, content.length);
        contents.put(name, content);
      }
    }
    return contents.get(name);
  }

  /** Reads an array, and unlike the inputs of the directory underneath allocates nothing. */
  private final class Input extends IndexInput {
    private final byte[] content;
    private int at;

    Input(String name, byte[] content) {
      super(name);
      this.content = content;
    }

    @Override
    public byte readByte() {
      bytes++;
      return content[at++];
    }

    @Override
    public void readBytes(byte[] into, int offset, int length) {
      System.arraycopy(content, at, into, offset, length);
      bytes += length;
      at += length;
    }

    @Override
    public long getFilePointer() {
      return at;
    }

    @Override
    public void seek(long position) {
      at = Math.toIntExact(position);
    }

    @Override
    public long length() {
      return content.length;
    }

    @Override
    public IndexInput slice(String description, long offset, long length) {
      return new Input(
          description,
          length == content.length
              ? content
              : Arrays.copyOfRange(content, (int) offset, (int) (offset + length)));
    }

    @Override
    public void close() {}
  }
}
