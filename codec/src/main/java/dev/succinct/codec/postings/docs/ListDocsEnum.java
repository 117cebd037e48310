package dev.succinct.codec.postings.docs;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SHIFT;
import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.compat.BulkImpactsEnum;
import dev.succinct.fid.block.BlockCoding;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The part of a postings enum that moves over docs. All its state is private, and the rest of the
 * enum sees only the doc and its {@link #rank}.
 *
 * <p>Two quick paths serve most calls, and are short enough for the JIT compiler to inline into
 * Lucene's loops. A list uses one of them, and the fields of the other make it fall through:
 *
 * <ul>
 *   <li>Blocks. {@code docs[0, buffered)} are the docs of consecutive ranks from {@code
 *       bufferRank}, {@code bufferEnd} is the last of them or -1, and the current doc is {@code
 *       docs[next - 1]}. They are a {@code whole} block while a query walks, and the one doc that a
 *       search of the coded block found while it only dips in.
 *   <li>A bitmap. A target below {@code flatEnd} is looked up in place. {@code word} has the next
 *       few docs after the current one, or none, as bits from doc {@code wordBase}.
 * </ul>
 */
public abstract class ListDocsEnum extends BulkImpactsEnum {
  private static final SlowPath SEEK = new SlowPath(MethodHandles.lookup(), "seek");

  /** A bitmap block decodes faster with a word's worth of room to spare. */
  private static final int BUFFER_SIZE = BLOCK_SIZE + Long.SIZE;

  /** A batch takes no more words of a bitmap once it has this many docs. */
  private static final int FULL_BATCH = 192;

  private final int maxDoc;
  private boolean isLong;
  private int docFreq;
  private int doc;

  private int[] docs = new int[1];
  private int buffered;
  private int bufferRank;
  private int bufferEnd;
  private int next;
  private boolean whole;

  /** How often the loaded block has been searched. */
  private int searches;

  /** The list's bitmap, from the first move on. */
  private @Nullable FlatBitmap bitmap;

  private final NearbyRanks ranks = new NearbyRanks();
  private int flatEnd;
  private long word;
  private int wordBase;

  /** An enum over lists of a segment with that many docs. */
  protected ListDocsEnum(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** The list's bitmap, if it is stored as one. */
  protected abstract @Nullable FlatBitmap flatBitmap() throws IOException;

  /** The blocks of any other list. Only this class loads them. */
  protected abstract DocBlock block() throws IOException;

  /** Goes before the first doc of a list. {@code onlyDoc} counts if the list has just one. */
  protected final void resetDocs(int size, int onlyDoc) {
    docFreq = size;
    isLong = size > BLOCK_SIZE;
    doc = -1;
    ranks.reset();
    exhaust();
    if (size == 1) {
      buffer(onlyDoc, 0);
    }
    next = 0;
    whole = size == 1;
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final long cost() {
    return docFreq;
  }

  /** How many docs of the list come before the current one. Damage can make it anything. */
  protected final int rank() throws IOException {
    FlatBitmap flat = bitmap;
    return flat != null ? ranks.rank(flat, doc) : bufferRank + next - 1;
  }

  /** The {@link #rank} if it takes no read, or else -1. This is short enough to inline. */
  protected final int knownRank() {
    return bitmap != null ? ranks.known(doc) : bufferRank + next - 1;
  }

  @Override
  public final int nextDoc() throws IOException {
    doc = next < buffered ? docs[next++] : nextOutsideBuffer();
    return doc;
  }

  private int nextOutsideBuffer() throws IOException {
    long rest = word;
    if (rest == 0) {
      return step(doc + 1);
    }
    word = rest & (rest - 1);
    return wordBase + Long.numberOfTrailingZeros(rest);
  }

  @Override
  public final int advance(int target) throws IOException {
    doc = target <= bufferEnd ? searchBuffer(target) : step(target);
    return doc;
  }

  private int searchBuffer(int target) {
    int found = firstAtLeast(docs, target, Math.min(next, buffered - 1), buffered);
    next = found + 1;
    return docs[found];
  }

  /** The target is negative after the last doc, where one more than the doc overflows. */
  private int step(int target) throws IOException {
    if (target >= 0 && target < flatEnd) {
      long window = requireNonNull(bitmap).window(target);
      if (window != 0) {
        word = window & (window - 1);
        wordBase = target;
        return target + Long.numberOfTrailingZeros(window);
      }
    }
    return SEEK.call(this, target);
  }

  /** The first doc from {@code target} on, which neither quick path has found. */
  final int seek(int target) throws IOException {
    if (doc == NO_MORE_DOCS || (whole && !isLong)) {
      return exhaust();
    }
    FlatBitmap flat = flatBitmap();
    if (flat != null) {
      int found = flat.successor(target);
      if (found == NO_MORE_DOCS) {
        return exhaust();
      }
      bitmap = flat;
      flatEnd = flat.windowEnd();
      word = 0;
      return found;
    }
    DocBlock block = block();
    if (target > block.last()) {
      if (!block.loadReaching(block.index() + 1, target)) {
        return exhaust();
      }
      searches = 0;
    }
    if (isLong && block.isWorthSearching(doc, target, ++searches)) {
      long hit = block.seek(Math.max(target, block.base()));
      return buffer(
          BlockCoding.keyOf(hit), (block.index() << BLOCK_SHIFT) + BlockCoding.rankOf(hit));
    }
    decode(block);
    if (target > bufferEnd) {
      return exhaust();
    }
    next = 1;
    return docs[0] >= target ? docs[0] : searchBuffer(target);
  }

  /** Makes one doc the buffer, and the current doc. */
  private int buffer(int only, int rank) {
    docs[0] = only;
    buffered = 1;
    bufferRank = rank;
    bufferEnd = only;
    next = 1;
    whole = false;
    return only;
  }

  /** Makes the block the buffer. The caller sets {@link #next}. */
  private void decode(DocBlock block) throws IOException {
    int count = block.count();
    if (docs.length < (isLong ? BUFFER_SIZE : count)) {
      // Most enums over a short list never see another.
      docs = new int[isLong || docs.length > 1 ? BUFFER_SIZE : count];
    }
    buffered = 0;
    bufferEnd = -1;
    block.decode(docs);
    buffered = count;
    bufferRank = block.index() << BLOCK_SHIFT;
    bufferEnd = docs[count - 1];
    whole = true;
  }

  private int exhaust() {
    buffered = 0;
    bufferEnd = -1;
    bitmap = null;
    flatEnd = 0;
    word = 0;
    return NO_MORE_DOCS;
  }

  /** Buffers the whole block, and counts its docs under {@code end}, the current one at least. */
  private int bufferedBefore(int end) throws IOException {
    if (!whole) {
      int rank = rank();
      decode(block());
      next = rank - bufferRank + 1;
      if (docs[next - 1] != doc) {
        throw block().file().corrupt("a search and a scan of one block disagree");
      }
    }
    return bufferEnd < end ? buffered : firstAtLeast(docs, end, next - 1, buffered);
  }

  /** Goes to the doc after the first {@code count} of the buffer. */
  private void passBuffered(int count) throws IOException {
    next = count;
    doc = docs[count - 1];
    nextDoc();
  }

  @Override
  protected final void setBits(int upTo, long[] words, int offset) throws IOException {
    if (bitmap != null) {
      bitmap.addTo(doc, Math.min(upTo, maxDoc), words, offset);
      doc = step(upTo);
      return;
    }
    do {
      if (isLong && block().goesByWord()) {
        int end = Math.min(upTo, block().last() + 1);
        block().addTo(doc, end, words, -offset);
        advance(end);
      } else {
        int to = bufferedBefore(upTo);
        int[] buffer = docs;
        // Two halves in turn, so that neighbours in one word do not wait for each other's store.
        for (int i = next - 1, j = (i + to) >>> 1; j < to; i++, j++) {
          int first = buffer[i] - offset;
          int second = buffer[j] - offset;
          words[first >> 6] |= 1L << first;
          words[second >> 6] |= 1L << second;
        }
        passBuffered(to);
      }
    } while (doc < upTo);
  }

  /** Takes the docs of a batch, as {@link #nextBatch} does. */
  protected final int takeBatch(int upTo, int[] batch) throws IOException {
    return bitmap != null
        ? takeWords(upTo, batch, 0, FULL_BATCH)
        : take(upTo, batch, 0, BLOCK_SIZE);
  }

  @Override
  protected final int nextDocs(int upTo, int[] out) throws IOException {
    int size = 0;
    while (bitmap != null && doc < upTo && size < out.length) {
      if (size < out.length - FlatBitmap.SURPLUS) {
        size = takeWords(upTo, out, size, out.length - FlatBitmap.SURPLUS);
      } else {
        out[size++] = doc;
        nextDoc();
      }
    }
    return take(upTo, out, size, out.length);
  }

  private int takeWords(int upTo, int[] out, int at, int limit) throws IOException {
    int size = requireNonNull(bitmap).copyDocs(doc, Math.min(upTo, maxDoc), out, at, limit);
    doc = step(out[size - 1] + 1);
    return size;
  }

  /** Copies blocks to {@code out} from index {@code size}, while that is below {@code limit}. */
  private int take(int upTo, int[] out, int size, int limit) throws IOException {
    while (doc < upTo && size < limit) {
      int some = Math.min(bufferedBefore(upTo) - next + 1, out.length - size);
      System.arraycopy(docs, next - 1, out, size, some);
      size += some;
      passBuffered(next - 1 + some);
    }
    return size;
  }

  /** Scorers ask at every window, and a short run saves them nothing, so none is looked for. */
  @Override
  protected final int runEnd() throws IOException {
    if (bitmap != null) {
      return bitmap.runEnd(doc);
    }
    int end = buffered > 0 && bufferEnd - doc == buffered - next ? bufferEnd + 1 : doc + 1;
    return buffered > 0 && isLong ? Math.max(end, block().runEnd()) : end;
  }
}
