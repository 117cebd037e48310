package dev.succinct.codec.postings.docs;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.Fid;
import dev.succinct.fid.block.BlockCoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Rank and select on a list of blocks. A shift gives the block of a rank and the directory that of
 * a doc; one block is then copied and searched as it is coded.
 */
public final class BlockFid implements Fid {
  private final int maxDoc;
  private final int docFreq;
  private final PerThread<DocBlock> blocks;

  /** A set that reads nothing until it is asked, and then through a reader for each thread. */
  public BlockFid(int maxDoc, int docFreq, IOSupplier<DocBlock> reader) {
    this.maxDoc = maxDoc;
    this.docFreq = docFreq;
    blocks = new PerThread<>(reader);
  }

  @Override
  public int universe() {
    return maxDoc;
  }

  @Override
  public int size() {
    return docFreq;
  }

  /** The first block that reaches x, if there is one. */
  private @Nullable DocBlock reaching(int x) throws IOException {
    Objects.checkIndex(x, universe() + 1L);
    DocBlock block = blocks.get();
    boolean loaded = block.index() >= 0 && x >= block.base() && x <= block.last();
    return loaded || block.loadReaching(0, x) ? block : null;
  }

  @Override
  public boolean contains(int x) {
    return successor(Objects.checkIndex(x, universe())) == x;
  }

  @Override
  public int rank(int x) {
    try {
      DocBlock block = reaching(x);
      return block == null
          ? size()
          : (block.index() << ListFormat.BLOCK_SHIFT) + block.rank(Math.max(x, block.base()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int successor(int x) {
    try {
      DocBlock block = reaching(x);
      if (block == null) {
        return NONE;
      }
      long hit = block.seek(Math.max(x, block.base()));
      return BlockCoding.rankOf(hit) < block.count() ? BlockCoding.keyOf(hit) : NONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int select(int i) {
    int index = Objects.checkIndex(i, size()) >>> ListFormat.BLOCK_SHIFT;
    try {
      DocBlock block = blocks.get();
      if (block.index() != index) {
        block.load(index);
      }
      return block.select(i & (ListFormat.BLOCK_SIZE - 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void addTo(long[] words) {
    Objects.checkFromIndexSize(0, universe(), (long) words.length * Long.SIZE);
    int[] docs = new int[Math.min(size(), ListFormat.BLOCK_SIZE)];
    try {
      DocBlock block = blocks.get();
      for (int index = 0; index < block.blocks(); index++) {
        block.load(index);
        if (block.goesByWord()) {
          block.addTo(block.base(), block.last() + 1, words, 0);
        } else {
          block.decode(docs);
          for (int i = 0; i < block.count(); i++) {
            words[docs[i] >>> 6] |= 1L << docs[i];
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void decode(int index, int[] docs) {
    try {
      DocBlock block = blocks.get();
      block.load(index);
      block.decode(docs);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    return new PrimitiveIterator.OfInt() {
      private final int[] docs = new int[Math.min(docFreq, ListFormat.BLOCK_SIZE)];
      private int decoded = -1;
      private int next = rank(from);

      @Override
      public boolean hasNext() {
        return next < docFreq;
      }

      @Override
      public int nextInt() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int index = next >>> ListFormat.BLOCK_SHIFT;
        if (index != decoded) {
          decode(index, docs);
          decoded = index;
        }
        return docs[next++ & (ListFormat.BLOCK_SIZE - 1)];
      }
    };
  }
}
