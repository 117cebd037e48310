package dev.succinct.codec.backward;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.postings.docs.BlockDirectory;
import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.impacts.Frontier;
import dev.succinct.compat.ImpactLevels;
import dev.succinct.compat.ImpactPairs;
import java.io.IOException;

/**
 * The score bounds of a long list: level 0 covers a block, and level 1 a group of blocks, whose
 * last one holds its pairs. It moves through the directory ahead of the docs.
 */
final class BlockImpacts implements ImpactLevels {
  private static final int GROUP_SIZE = 32;

  private final MixedBlock docs;
  private final FileWindow file;
  private final ByteCursor in;
  private final int lastBlock;
  private int block = -1;
  private int blockEnd = -1;
  private int groupEnd = -1;

  BlockImpacts(MixedBlock docs) throws IOException {
    this.docs = docs;
    file = docs.file();
    in = new ByteCursor(file);
    lastBlock = docs.blocks() - 1;
  }

  /** Moves forward until level 0 covers {@code target}. */
  void advance(int target) throws IOException {
    if (target > blockEnd) {
      block = Math.min(docs.directory().find(block + 1, target), lastBlock);
      blockEnd = end(block);
      if (blockEnd < target) {
        throw file.corrupt("the directory sends doc " + target + " to a block that ends before it");
      }
      if (blockEnd > groupEnd) {
        groupEnd = Math.max(blockEnd, end(lastOfGroup()));
      }
    }
  }

  private int lastOfGroup() {
    return Math.min(block | (GROUP_SIZE - 1), lastBlock);
  }

  private int end(int index) throws IOException {
    return index == lastBlock ? NO_MORE_DOCS : docs.directory().lastDoc(index);
  }

  @Override
  public int levels() {
    return docs.blocks() >= BlockDirectory.MANY_BLOCKS ? 2 : 1;
  }

  @Override
  public int upTo(int level) {
    return level == 0 ? blockEnd : groupEnd;
  }

  @Override
  public void read(int level, ImpactPairs pairs) throws IOException {
    in.moveTo(
        docs.start() + docs.directory().start(level == 0 ? block : lastOfGroup()), file.end());
    long start = in.skip(in.readVLong());
    in.moveTo(start, in.position());
    if (level > 0) {
      Frontier.read(in, null, file);
    }
    Frontier.read(in, pairs, file);
  }
}
