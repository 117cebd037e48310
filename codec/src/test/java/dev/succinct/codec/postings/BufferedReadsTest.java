package dev.succinct.codec.postings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.junit.jupiter.api.Test;

/** Lists in files that are read through a buffer, as those of {@code NIOFSDirectory} are. */
class BufferedReadsTest {
  private final Random random = SeededSets.random();
  private int reads;

  @Test
  void aStreamGivesTheBytesOfItsFile() throws IOException {
    for (int length : new int[] {8, 100, 1024, 100_000}) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);
      ByteBuffer model = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      RandomAccessInput stream = new FileWindow(new CountedInput(bytes)).stream();
      int at = 0;
      for (int i = 0; i < 20_000; i++) {
        int reach = 1 << random.nextInt(18);
        at = Math.max(0, Math.min(length - Long.BYTES, at + random.nextInt(-reach, reach)));
        assertEquals(model.get(at), stream.readByte(at));
        assertEquals(model.getShort(at), stream.readShort(at));
        assertEquals(model.getInt(at), stream.readInt(at));
        assertEquals(model.getLong(at), stream.readLong(at));
      }
      for (long outside : new long[] {-1, length - 7, Long.MAX_VALUE, Long.MIN_VALUE}) {
        assertThrows(CorruptIndexException.class, () -> stream.readLong(outside));
        assertEquals(model.get(length - 1), stream.readByte(length - 1));
      }
    }
  }

  @Test
  void aPhraseTakesNoMoreReadsThanStocks() throws IOException {
    long seed = random.nextLong();
    Cost stock = phrase(Codec.getDefault(), seed);
    Cost ours = phrase(new SuccinctCodec(), seed);
    assertEquals(stock.hits(), ours.hits());
    assertTrue(ours.reads() <= stock.reads(), ours + " against " + stock);
  }

  private record Cost(int hits, int reads) {}

  private Cost phrase(Codec codec, long seed) throws IOException {
    Random words = new Random(seed);
    try (Directory dir = new BufferedDirectory(new CountingDirectory())) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setUseCompoundFile(false);
      try (IndexWriter writer = new IndexWriter(dir, config)) {
        for (int doc = 0; doc < 30_000; doc++) {
          String body =
              words.ints(20, 0, 5).mapToObj(w -> "w" + w).collect(Collectors.joining(" "));
          writer.addDocument(List.of(new TextField("body", body, Store.NO)));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        reads = 0;
        return new Cost(
            new IndexSearcher(reader).count(new PhraseQuery("body", "w0", "w1")), reads);
      }
    }
  }

  private final class BufferedDirectory extends FilterDirectory {
    private final CountingDirectory files;

    BufferedDirectory(CountingDirectory files) {
      super(files);
      this.files = files;
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
      return new CountedInput(files.content(name));
    }
  }

  private final class CountedInput extends BufferedIndexInput {
    private final byte[] bytes;

    CountedInput(byte[] bytes) {
      super("counted");
      this.bytes = bytes;
    }

    @Override
    protected void readInternal(ByteBuffer into) {
      reads++;
      into.put(bytes, (int) getFilePointer(), into.remaining());
    }

    @Override
    protected void seekInternal(long position) {}

    @Override
    public long length() {
      return bytes.length;
    }

    @Override
    public void close() {}
  }
}
