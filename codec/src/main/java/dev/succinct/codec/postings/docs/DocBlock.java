package dev.succinct.codec.postings.docs;

import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.block.WordCoding;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;

/**
 * One block of one list at a time, copied from the docs file and still coded. It gives three shapes
 * of list one face: a single doc, one block, and blocks under a directory. Damage that a coding
 * meets leaves here as a {@link CorruptIndexException}.
 *
 * <p>Only the reset and load methods change it. Either no block is loaded, and {@link #index()} and
 * {@link #last()} are -1, or {@link #count()} docs lie in {@code [base(), last()]}, within the
 * segment.
 */
public class DocBlock {
  /** What a short list may be coded in, by the number that the terms dictionary holds. */
  public static final List<Coding> SHORT_CODINGS =
      List.of(Coding.RICE, Coding.EXP_GOLOMB, Coding.RUNS, Coding.TREAP);

  /** About how many quick searches cost as much as decoding a block. */
  private static final int SEARCHES_PER_DECODE = 8;

  private final FileWindow file;
  private final int maxDoc;
  private @Nullable BlockDirectory directory;

  // The list. For a single doc, start is that doc.
  private long start;
  private int docFreq;
  private int blocks;
  private int trailingBytes;

  private int index;
  private int count;
  private int base;
  private int last;
  private Coding coding = Coding.RUNS;

  /** Where the block ends within a list of several. */
  private long end;

  // The coded keys, less base. All docs but the last, unless this is a list of one block.
  private int offset;
  private int coded;
  private int universe;

  /** A reader of the lists in that file. */
  public DocBlock(FileWindow file, int maxDoc) {
    this.file = file;
    this.maxDoc = maxDoc;
  }

  /** The most bytes that a short list's docs may take: a little over the worst case of Rice. */
  static int maxShortBytes(int docFreq, int maxDoc) {
    return Bits.bytes((long) docFreq * (Bits.log2(maxDoc / docFreq) + 4));
  }

  /** Goes before a list of one doc. */
  public final void resetToDoc(int doc) {
    reset(doc, 1);
  }

  /** Goes before a list of one block, which is loaded with up to {@code trailing} more bytes. */
  public final void resetToShort(long listStart, int docs, Coding listCoding, int trailing) {
    reset(listStart, docs);
    coding = listCoding;
    trailingBytes = trailing;
  }

  /** Goes before a list of several blocks, whose directory ends at {@code listEnd}. */
  public final void resetToBlocksBefore(long listEnd, int docs, long blocksLength)
      throws IOException {
    long directoryBytes = BlockDirectory.bytes(ListFormat.blocks(docs), maxDoc, blocksLength);
    resetToBlocks(listEnd - directoryBytes - blocksLength, docs, blocksLength, 0);
  }

  /** Goes before a list of several blocks, whose directory has spare bits in each row. */
  protected final void resetToBlocks(long listStart, int docs, long blocksLength, int spareWidth)
      throws IOException {
    reset(listStart, docs);
    if (directory == null) {
      directory = new BlockDirectory(file, maxDoc);
    }
    directory.reset(start, blocksLength, blocks, spareWidth);
  }

  private void reset(long listStart, int docs) {
    start = listStart;
    docFreq = docs;
    blocks = ListFormat.blocks(docs);
    index = -1;
    last = -1;
  }

  /** Where the list starts in the file. */
  public final long start() {
    return start;
  }

  /** The file, whose record is the loaded block. */
  public final FileWindow file() {
    return file;
  }

  /** The directory of a list of several blocks. */
  public final BlockDirectory directory() {
    return requireNonNull(directory);
  }

  /** How many blocks the list has. */
  public final int blocks() {
    return blocks;
  }

  /** Which block this is. */
  public final int index() {
    return index;
  }

  /** How many docs it has. */
  public final int count() {
    return count;
  }

  /** One more than the last doc of the block before. */
  public final int base() {
    return base;
  }

  /** The last doc; for a list of one block, only a bound. */
  public final int last() {
    return last;
  }

  /** How the block is coded. */
  public final Coding coding() {
    return coding;
  }

  /** Loads the first block from {@code from} on that reaches {@code doc}, if there is one. */
  public final boolean loadReaching(int from, int doc) throws IOException {
    int found = blocks == 1 ? from : directory().find(from, doc);
    if (found >= blocks) {
      return false;
    }
    load(found);
    if (doc > last && blocks > 1) {
      throw file.corrupt("the directory sends doc " + doc + " to a block that ends at " + last);
    }
    return doc <= last;
  }

  /** Loads that block. */
  public final void load(int block) throws IOException {
    int before = index >= 0 && block == index + 1 ? last : -1;
    index = -1;
    last = -1;
    int bound = blocks > 1 ? loadFromDirectory(block, before) : loadShortList();
    if (base < 0 || bound >= maxDoc || bound < 0 || bound - base < count - 1) {
      throw file.corrupt(count + " docs cannot lie between " + base + " and " + bound);
    }
    index = block;
    last = bound;
  }

  private int loadShortList() throws IOException {
    count = docFreq;
    base = 0;
    offset = 0;
    if (count == 1) {
      coded = 0;
      universe = (int) start;
      coding = Coding.RUNS;
      return universe;
    }
    coded = count;
    universe = maxDoc;
    file.loadAtMost(start, maxShortBytes(count, maxDoc) + trailingBytes);
    return maxDoc - 1;
  }

  /** {@code before} is the last doc of the block before if that was the loaded one, or else -1. */
  private int loadFromDirectory(int block, int before) throws IOException {
    BlockDirectory rows = directory();
    count = Math.min(ListFormat.BLOCK_SIZE, docFreq - (block << ListFormat.BLOCK_SHIFT));
    if (block == 0) {
      end = 0;
    } else if (before < 0) {
      rows.readRow(block - 1);
      before = rows.last;
      end = rows.end;
    }
    base = before + 1;
    long from = end;
    rows.readRow(block);
    end = rows.end;
    try {
      coding = Coding.byId(rows.codingId);
    } catch (CorruptFidException e) {
      throw damaged(e);
    }
    coded = count - 1;
    universe = rows.last - base;
    file.load(start + from, end - from);
    offset = keysOffset(file.bytes());
    if (coding == Coding.BITMAP && offset + Bits.bytes(universe) > end - from) {
      throw file.corrupt("a bitmap is longer than its block");
    }
    return rows.last;
  }

  /** Where the docs start in a block of a long list. */
  protected int keysOffset(byte[] block) {
    return 0;
  }

  /**
   * One past the run that this block is part of, as far as the directory shows it: this block must
   * hold every doc of its range, as must those that follow. Otherwise 0.
   */
  public final int runEnd() throws IOException {
    if (last - base != count - 1) {
      return 0;
    }
    // The blocks up to b go on with the run if b's last doc is as far ahead as its rank is.
    int lead = base - (index << ListFormat.BLOCK_SHIFT);
    int reached = last;
    int low = index + 1;
    int high = blocks;
    for (int b = low; low < high; b = (low + high) >>> 1) {
      int doc = directory().lastDoc(b);
      if (doc - lead == Math.min((b + 1L) << ListFormat.BLOCK_SHIFT, docFreq) - 1 && doc < maxDoc) {
        reached = doc;
        low = b + 1;
      } else {
        high = b;
      }
    }
    return reached + 1;
  }

  /**
   * Whether a search of the coded block probably costs a query less than decoding it. The query
   * steps from doc {@code from} to {@code target}, which is taken as a sample of its steps, and
   * this would be search number {@code search} in the block.
   */
  public final boolean isWorthSearching(int from, int target, int search) {
    // The other codings search by adding up gaps, which is half of the work of decoding them.
    int affordable =
        coding == Coding.BITMAP || coding == Coding.ELIAS_FANO || coding == Coding.TREAP
            ? SEARCHES_PER_DECODE
            : 1;
    long step = (long) target - from;
    return step > 1
        && search <= affordable
        && (target <= base || step * affordable * 2 >= last - target);
  }

  /** Writes the docs to {@code docs[0, count)}. */
  public final void decode(int[] docs) throws IOException {
    if (coded > 0) {
      try {
        coding.blocks().decode(file.bytes(), offset, coded, universe, base, docs);
      } catch (IndexOutOfBoundsException | CorruptFidException e) {
        throw damaged(e);
      }
      // Negative unless the docs ascend within the block. Bitmaps and packed gaps cannot fall.
      int top = base + universe - 1;
      int outside = (docs[0] - base) | (top - docs[coded - 1]) | docs[coded - 1];
      if (coding != Coding.BITMAP && coding != Coding.PACKED) {
        for (int i = 1; i < coded; i++) {
          outside |= (docs[i] - docs[i - 1] - 1) | docs[i];
        }
      }
      if (outside < 0) {
        throw file.corrupt("a doc is out of order or outside its block");
      }
    }
    if (coded < count) {
      docs[coded] = last;
    }
  }

  /**
   * The least doc {@code >= doc} with its rank in the block, as a hit, for {@code base <= doc <=
   * last}. In a list of one block there may be none, and then the rank is {@link #count}.
   */
  public final long seek(int doc) throws IOException {
    int x = doc - base;
    if (coded == 0 || x == universe) {
      return BlockCoding.hit(coded, last);
    }
    long hit;
    try {
      hit = coding.blocks().seek(file.bytes(), offset, coded, universe, x);
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw damaged(e);
    }
    int key = BlockCoding.keyOf(hit);
    if (key < x || key > universe || Integer.compareUnsigned(BlockCoding.rankOf(hit), coded) > 0) {
      throw file.corrupt("a search left its block");
    }
    return hit + base;
  }

  /** As {@link #seek} without the doc, which a bitmap would have to look for. */
  final int rank(int doc) throws IOException {
    return coding == Coding.BITMAP && blocks > 1
        ? Math.min(Bits.countOnes(file.bytes(), offset, doc - base), coded)
        : BlockCoding.rankOf(seek(doc));
  }

  /** The doc of rank {@code i} in the block. */
  final int select(int i) throws IOException {
    if (i == coded) {
      return last;
    }
    int key;
    try {
      key = coding.blocks().select(file.bytes(), offset, coded, universe, i);
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw damaged(e);
    }
    if (key < 0 || key >= universe) {
      throw file.corrupt("a doc lies outside its block");
    }
    return base + key;
  }

  /** Whether {@link #addTo} can serve this block. */
  public final boolean goesByWord() {
    return coding == Coding.BITMAP || coding == Coding.RUNS;
  }

  /** Sets bit {@code doc + shift} for each doc in {@code [from, to)}, which lies in the block. */
  public final void addTo(int from, int to, long[] words, int shift) throws IOException {
    if (coded > 0) {
      try {
        ((WordCoding) coding.blocks())
            .addTo(
                file.bytes(),
                offset,
                coded,
                universe,
                from - base,
                Math.min(to - base, universe),
                words,
                base + shift);
      } catch (IndexOutOfBoundsException | CorruptFidException e) {
        throw damaged(e);
      }
    }
    if (coded < count && last < to) {
      words[(last + shift) >>> 6] |= 1L << (last + shift);
    }
  }

  /** The byte of {@link #file} where the frequencies start. Damage can throw as a coding does. */
  public final int docsEnd() {
    return offset
        + (coded == 0 ? 0 : coding.blocks().length(file.bytes(), offset, coded, universe));
  }

  /** For what a decoder of this block has thrown. */
  public final CorruptIndexException damaged(RuntimeException cause) {
    return file.corrupt("a block of the list at " + start + " does not decode", cause);
  }
}
