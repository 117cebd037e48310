package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.ImpactsWriter.FREQ_ESCAPE;
import static dev.succinct.codec.postings.ImpactsWriter.FREQ_SHIFT;
import static dev.succinct.codec.postings.ImpactsWriter.LAST_PAIR;
import static dev.succinct.codec.postings.ImpactsWriter.NORM_ESCAPE;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.IndexInput;

/**
 * The score bounds of a list: level 0 covers a block and level 1 a group of blocks. It moves
 * through the directory ahead of the docs, and reads the pairs of a level only when they are asked
 * for. Each Lucene line has a subclass that returns them in its own type.
 */
abstract class BlockImpacts extends Impacts {
  private final DocBlock docs;
  private final FileWindow file;
  private final ByteArrayDataInput record = new ByteArrayDataInput();
  private final boolean stored;
  private final int levels;
  private int block = -1;
  private int blockEnd = -1;
  private int groupEnd = -1;

  BlockImpacts(DocBlock docs, IndexInput shared) {
    this.docs = docs;
    file = new FileWindow(shared);
    stored = docs.hasFreqs && docs.blocks > 1;
    levels = stored && docs.blocks >= Layout.MANY_BLOCKS ? 2 : 1;
    if (!stored) {
      blockEnd = NO_MORE_DOCS;
    }
  }

  /** Receives the pairs of {@link #read}, in rising order. */
  abstract void add(int level, int freq, long norm);

  /** Moves forward until level 0 covers {@code target}. */
  final void advance(int target) throws IOException {
    if (target > blockEnd) {
      int lastBlock = docs.blocks - 1;
      block = Math.min(docs.directory().find(block + 1, target), lastBlock);
      blockEnd = end(block);
      if (blockEnd < target) {
        throw file.corrupt("the directory sends doc " + target + " to a block that ends before it");
      }
      if (blockEnd > groupEnd) {
        groupEnd = Math.max(blockEnd, end(Layout.groupEnd(block, docs.blocks)));
      }
    }
  }

  private int end(int index) throws IOException {
    return index == docs.blocks - 1 ? NO_MORE_DOCS : docs.directory().lastDoc(index);
  }

  @Override
  public final int numLevels() {
    return levels;
  }

  @Override
  public final int getDocIdUpTo(int level) {
    return level == 0 ? blockEnd : groupEnd;
  }

  /** Calls {@link #add} for each pair of the level. */
  final void read(int level) {
    if (!stored) {
      // Every other doc has at least one of the term's occurrences.
      long most = docs.hasFreqs ? docs.list.totalTermFreq - docs.list.docFreq + 1 : 1;
      add(level, (int) Math.min(most, Integer.MAX_VALUE), 1);
      return;
    }
    try {
      int holder = level == 0 ? block : Layout.groupEnd(block, docs.blocks);
      IndexInput in = file.at(docs.list.docsStart + docs.directory().start(holder));
      long length = file.readLength();
      file.load(in.getFilePointer(), length);
      record.reset(file.bytes, 0, (int) length);
      try {
        readPairs(level, level == 0);
        if (level != 0) {
          readPairs(level, true);
        }
      } catch (RuntimeException e) { // also what ByteArrayDataInput throws for a bad vInt
        throw file.corrupt("impacts do not decode", e);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readPairs(int level, boolean wanted) throws IOException {
    int freq = 0;
    long norm = 0;
    int head;
    do {
      head = record.readByte();
      int freqStep = (head >>> FREQ_SHIFT) & FREQ_ESCAPE;
      int normStep = head & NORM_ESCAPE;
      freq += 1 + freqStep + (freqStep == FREQ_ESCAPE ? record.readVInt() : 0);
      norm += 1 + normStep + (normStep == NORM_ESCAPE ? record.readZLong() : 0);
      if (freq < 1 || record.getPosition() > record.length()) {
        throw file.corrupt("impacts run past their record or their range");
      }
      if (wanted) {
        add(level, freq, norm);
      }
    } while ((head & LAST_PAIR) == 0);
  }
}
