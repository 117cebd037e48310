package dev.succinct.codec.postings;

import dev.succinct.codec.internal.DocIterator;
import dev.succinct.fid.Fid;
import dev.succinct.fid.block.BlockCoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * Rank and select on a list in its file. A shift gives the block of a rank and the directory that
 * of a doc; one block is then copied and searched in place.
 */
final class PostingsFid implements Fid {
  private final InputFiles files;
  private final ListState list;
  private final boolean hasFreqs;

  /** Only this thread keeps a block between calls, so that the set needs no lock. */
  private final Thread owner = Thread.currentThread();

  private @Nullable DocBlock ownersBlock;

  PostingsFid(InputFiles files, ListState list, boolean hasFreqs) {
    this.files = files;
    this.list = list;
    this.hasFreqs = hasFreqs;
  }

  private DocBlock block() throws IOException {
    if (Thread.currentThread() != owner) {
      return newBlock();
    }
    if (ownersBlock == null) {
      ownersBlock = newBlock();
    }
    return ownersBlock;
  }

  private DocBlock newBlock() throws IOException {
    DocBlock block = new DocBlock(files);
    block.reset(list, hasFreqs);
    return block;
  }

  @Override
  public int universe() {
    return files.maxDoc;
  }

  @Override
  public int size() {
    return list.docFreq;
  }

  /** The first block that reaches x, if there is one. */
  private @Nullable DocBlock reaching(int x) throws IOException {
    Objects.checkIndex(x, universe() + 1L);
    DocBlock block = block();
    boolean loaded = block.index >= 0 && x >= block.base && x <= block.last;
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
          : (block.index << Layout.BLOCK_SHIFT) + block.rank(Math.max(x, block.base));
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
      long hit = block.seek(Math.max(x, block.base));
      return BlockCoding.rankOf(hit) < block.count ? BlockCoding.keyOf(hit) : NONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int select(int i) {
    int index = Objects.checkIndex(i, size()) >>> Layout.BLOCK_SHIFT;
    try {
      DocBlock block = block();
      if (block.index != index) {
        block.load(index);
      }
      return block.select(i & (Layout.BLOCK_SIZE - 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void addTo(long[] words) {
    Objects.checkFromIndexSize(0, universe(), (long) words.length * Long.SIZE);
    int[] docs = new int[Math.min(size(), Layout.BLOCK_SIZE)];
    try {
      DocBlock block = block();
      for (int index = 0; index < block.blocks; index++) {
        block.load(index);
        if (block.goesByWord()) {
          block.addTo(block.base, block.last + 1, words, 0);
        } else {
          block.decode(docs);
          for (int i = 0; i < block.count; i++) {
            words[docs[i] >>> 6] |= 1L << docs[i];
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    Objects.checkIndex(from, universe() + 1L);
    try {
      BlockEnum docs = new LineEnum(files);
      docs.reset(list, new Features(hasFreqs, false, false, false), PostingsEnum.NONE);
      return new DocIterator(docs, from);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
