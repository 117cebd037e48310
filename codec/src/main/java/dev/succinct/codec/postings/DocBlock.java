package dev.succinct.codec.postings;

import static java.util.Objects.requireNonNull;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.block.WordCoding;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * One block of one list at a time, copied from the docs file and still coded. It gives the three
 * shapes of a list one face: a single doc, one block, and blocks under a directory. Damage that a
 * coding meets leaves here as a {@link CorruptIndexException}.
 */
final class DocBlock {
  private final InputFiles files;
  private @Nullable BlockDirectory directory;
  final FileWindow file;
  final ListState list = new ListState();
  boolean hasFreqs;
  int blocks;

  /** Which block this is, or -1 before the first. */
  int index;

  /** How many docs it has. They lie in {@code [base, last]}. */
  int count;

  int base;

  /** The last doc; for a list of one block, only a bound. */
  int last;

  Coding coding = Coding.RUNS;

  /** Where the block ends within a list of several. */
  private long end;

  // The coded keys, less base. All docs but the last, unless this is a list of one block.
  private int offset;
  private int coded;
  private int universe;

  /** For a bitmap, once it is {@link #counted}: how many ones lie before each word. */
  private int[] onesBefore = IntsRef.EMPTY_INTS;

  private boolean counted;

  DocBlock(InputFiles files) throws IOException {
    this.files = files;
    file = new FileWindow(files.get(DataFile.DOCS));
  }

  /** Goes before the first block of a list. It reads nothing. */
  void reset(ListState state, boolean freqs) throws IOException {
    if (state.docFreq < 1
        || state.docFreq > files.maxDoc
        || (freqs && state.totalTermFreq < state.docFreq)) {
      throw file.corrupt(
          "a term has " + state.docFreq + " docs and frequency " + state.totalTermFreq);
    }
    list.copyFrom(state);
    hasFreqs = freqs;
    blocks = Layout.blocks(list.docFreq);
    index = -1;
    last = -1;
    if (blocks > 1) {
      if (directory == null) {
        directory = new BlockDirectory(files.get(DataFile.DOCS), files.maxDoc);
      }
      directory.reset(list, file);
    }
  }

  /** The directory of a list of several blocks. */
  BlockDirectory directory() {
    return requireNonNull(directory);
  }

  /** Loads the first block from {@code from} on that reaches {@code doc}, if there is one. */
  boolean loadReaching(int from, int doc) throws IOException {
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

  void load(int block) throws IOException {
    boolean follows = index >= 0 && block == index + 1;
    // Until the load has succeeded, this is no block.
    index = -1;
    try {
      if (blocks > 1) {
        loadFromDirectory(block, follows);
      } else {
        loadShortList();
      }
    } catch (CorruptFidException e) {
      throw damaged(e);
    }
    if (base < 0 || last >= files.maxDoc || last < 0 || last - base < count - 1) {
      throw file.corrupt(count + " docs cannot lie between " + base + " and " + last);
    }
    index = block;
  }

  private void loadShortList() throws IOException {
    count = list.docFreq;
    base = 0;
    offset = 0;
    if (count == 1) {
      last = list.onlyDoc;
      coded = 0;
      universe = last;
      coding = Coding.RUNS;
      return;
    }
    coded = count;
    universe = files.maxDoc;
    last = universe - 1;
    coding = list.coding;
    int freqCode = hasFreqs ? shortListFreqCode() : IntCode.ZEROS;
    int freqBytes = freqCode == IntCode.ZEROS ? 0 : Bits.bytes((freqCode + 3L) * count);
    file.loadAtMost(list.docsStart, Layout.maxDocBytes(count, universe) + freqBytes);
  }

  private void loadFromDirectory(int block, boolean follows) throws IOException {
    BlockDirectory rows = directory();
    count = Math.min(Layout.BLOCK_SIZE, list.docFreq - (block << Layout.BLOCK_SHIFT));
    if (block == 0) {
      last = -1;
      end = 0;
    } else if (!follows) {
      rows.readRow(block - 1);
      last = rows.last;
      end = rows.end;
    }
    base = last + 1;
    long start = end;
    rows.readRow(block);
    last = rows.last;
    end = rows.end;
    coding = Coding.byId(rows.codingId);
    coded = count - 1;
    universe = last - base;
    long length = end - start;
    file.load(list.docsStart + start, length);
    offset = hasFreqs ? afterImpacts(file.bytes) : 0;
    counted = false;
    if (coding == Coding.BITMAP && offset + Bits.bytes(universe) > length) {
      throw file.corrupt("a bitmap is longer than its block");
    }
  }

  /** Skips a vInt length, of at most three bytes, and that many bytes. */
  private static int afterImpacts(byte[] bytes) {
    if (bytes[0] >= 0) {
      return 1 + bytes[0];
    }
    int length = (bytes[0] & 0x7F) | (bytes[1] & 0x7F) << 7;
    return bytes[1] >= 0 ? 2 + length : 3 + (length | (bytes[2] & 0x7F) << 14);
  }

  /** The code of a short list's frequencies, which follows from their sum. */
  int shortListFreqCode() {
    return IntCode.riceFor(list.totalTermFreq - count, count);
  }

  /** Writes the docs to {@code docs[0, count)}. */
  void decode(int[] docs) throws IOException {
    if (coded > 0) {
      try {
        coding.blocks().decode(file.bytes, offset, coded, universe, base, docs);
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
  long seek(int doc) throws IOException {
    int x = doc - base;
    if (coded == 0 || x == universe) {
      return BlockCoding.hit(coded, last);
    }
    long hit;
    try {
      hit = coding.blocks().seek(file.bytes, offset, coded, universe, x);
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
  int rank(int doc) throws IOException {
    return coding == Coding.BITMAP && blocks > 1
        ? Math.min(Bits.countOnes(file.bytes, offset, doc - base), coded)
        : BlockCoding.rankOf(seek(doc));
  }

  /** As {@link #seek} without the rank, for a bitmap. */
  int nextInBitmap(int doc) {
    long ones = Bits.window(file.bytes, (offset << 3) + doc - base);
    while (ones == 0 && last - doc > 56) {
      doc += 56;
      ones = Bits.window(file.bytes, (offset << 3) + doc - base);
    }
    return doc + Math.min(Long.numberOfTrailingZeros(ones), last - doc);
  }

  /** The rank of one of the docs of a bitmap. */
  int rankInBitmap(int doc) {
    if (!counted) {
      countBitmap();
    }
    int x = doc - base;
    long word = Bits.word(file.bytes, offset + (x >>> 6 << 3));
    return Math.min(onesBefore[x >>> 6] + Long.bitCount(word & ((1L << x) - 1)), coded);
  }

  private void countBitmap() {
    int words = universe >>> 6;
    if (onesBefore.length <= words) {
      onesBefore = new int[ArrayUtil.oversize(Math.max(32, words + 1), Integer.BYTES)];
    }
    for (int i = 0, ones = 0; i < words; i++) {
      ones += Long.bitCount(Bits.word(file.bytes, offset + (i << 3)));
      onesBefore[i + 1] = ones;
    }
    counted = true;
  }

  /** The doc of rank {@code i} in the block. */
  int select(int i) throws IOException {
    if (i == coded) {
      return last;
    }
    int key;
    try {
      key = coding.blocks().select(file.bytes, offset, coded, universe, i);
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw damaged(e);
    }
    if (key < 0 || key >= universe) {
      throw file.corrupt("a doc lies outside its block");
    }
    return base + key;
  }

  /** Whether {@link #addTo} can serve this block. */
  boolean goesByWord() {
    return coding == Coding.BITMAP || coding == Coding.RUNS;
  }

  /** Sets bit {@code doc + shift} for each doc in {@code [from, to)}, which lies in the block. */
  void addTo(int from, int to, long[] words, int shift) throws IOException {
    if (coded > 0) {
      try {
        ((WordCoding) coding.blocks())
            .addTo(
                file.bytes,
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
  int docsEnd() {
    return offset + (coded == 0 ? 0 : coding.blocks().length(file.bytes, offset, coded, universe));
  }

  CorruptIndexException damaged(RuntimeException cause) {
    return file.corrupt("a block of the list at " + list.docsStart + " does not decode", cause);
  }
}
