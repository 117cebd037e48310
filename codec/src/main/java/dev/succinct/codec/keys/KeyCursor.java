package dev.succinct.codec.keys;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.jspecify.annotations.Nullable;

/**
 * A place in a set of {@link Keys}, for one thread. The key that it returns is valid until it
 * moves, and must not be changed. It may be passed back as the target of a seek.
 */
public final class KeyCursor implements BytesRefIterator {
  private final Keys keys;
  private final BytesRef key = new BytesRef();

  /** Made on first use, since most look-ups of an ID end at a segment's first or last key. */
  private @Nullable KeyBlock lazyBlock;

  private byte[] previous = BytesRef.EMPTY_BYTES;
  private long ord = -1;

  KeyCursor(Keys keys) {
    this.keys = keys;
  }

  private KeyBlock block() throws IOException {
    KeyBlock block = lazyBlock;
    if (block == null) {
      block = new KeyBlock(keys, key);
      lazyBlock = block;
    }
    return block;
  }

  /** The ordinal of the current key: -1 before the first, and the set's size after the last. */
  public long ord() {
    return ord;
  }

  /** The current key. */
  public BytesRef key() {
    return key;
  }

  /** After a step or a skip forward: at least so many bytes of the key did not change. */
  public int unchanged() {
    return lazyBlock == null ? 0 : lazyBlock.shared;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (ord + 1 >= keys.size()) {
      ord = keys.size();
      return null;
    }
    KeyBlock block = block();
    try {
      if (ord >= 0 && block.hasNext()) {
        block.next();
        ord++;
      } else if (ord < 0) {
        seekExact(0);
        block.shared = 0;
      } else {
        enterNext(block);
      }
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    return key;
  }

  /**
   * Moves on from a key as {@link #next} does, but may pass over keys that do not end with {@code
   * ending}, without decoding them. It stops at least once in each block.
   */
  public @Nullable BytesRef nextMaybeEndingWith(Ending ending) throws IOException {
    KeyBlock block = block();
    try {
      int index = block.findEnding(ending.bytes, ending.mask);
      if (index >= 0) {
        block.forwardTo(index);
        settle(block);
      } else if (block.number() + 1 < keys.layout.blocks().count()) {
        enterNext(block);
      } else {
        ord = keys.size();
        return null;
      }
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    return key;
  }

  /** The end of a string, in the form in which it is compared with symbols. */
  public static final class Ending {
    private final long bytes;
    private final long mask;

    /** The end of a string of at least one byte. */
    public Ending(BytesRef suffix) {
      long last = 0;
      for (int i = 0; i < suffix.length; i++) {
        last = last >>> Byte.SIZE | (long) suffix.bytes[suffix.offset + i] << 56;
      }
      bytes = last;
      mask = -1L << (Long.SIZE - Math.min(suffix.length, Long.BYTES) * Byte.SIZE);
    }
  }

  private void enterNext(KeyBlock block) throws IOException {
    if (enter(block, block.number() + 1) == SeekStatus.FOUND) {
      throw block.input.corrupt("a key is repeated");
    }
  }

  /** Moves to the first key of a block, which must not be below the present key or target. */
  private SeekStatus enter(KeyBlock block, int number) throws IOException {
    if (number >= keys.layout.blocks().count()) {
      throw block.input.corrupt("the last key is missing");
    }
    int length = key.length;
    previous = ArrayUtil.growNoCopy(previous, length);
    System.arraycopy(key.bytes, 0, previous, 0, length);
    block.load(number);
    block.first();
    settle(block);
    int same = Arrays.mismatch(previous, 0, length, key.bytes, 0, key.length);
    if (same < 0) {
      block.shared = length;
      return SeekStatus.FOUND;
    }
    if (same == key.length
        || (same < length && Byte.compareUnsigned(previous[same], key.bytes[same]) > 0)) {
      throw block.input.corrupt("keys are out of order");
    }
    block.shared = same;
    return SeekStatus.NOT_FOUND;
  }

  private void settle(KeyBlock block) {
    ord = ((long) block.number() << keys.layout.blockShift()) + block.index;
  }

  /**
   * Moves to the key of that ordinal, and returns it.
   *
   * @throws IndexOutOfBoundsException if the set has no such ordinal
   */
  public BytesRef seekExact(long target) throws IOException {
    Objects.checkIndex(target, keys.size());
    KeyBlock block = block();
    int shift = keys.layout.blockShift();
    long from = ord;
    ord = -1;
    try {
      if (from > target || from >> shift != target >> shift) {
        block.load((int) (target >> shift));
        block.first();
      }
      block.forwardTo((int) target & ((1 << shift) - 1));
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    ord = target;
    return key;
  }

  private boolean inRange(BytesRef target) {
    return target.compareTo(keys.max()) <= 0
        && target.compareTo(keys.min()) >= 0
        && keys.size() > 0;
  }

  /** Moves to that key. If the set lacks it, returns false and goes before the first key. */
  public boolean seekExact(BytesRef target) throws IOException {
    ord = -1;
    if (!inRange(target)) {
      return false;
    }
    KeyBlock block = block();
    try {
      block.setTarget(target);
      if (search(block, keys.search().find(block), false) != 0) {
        return false;
      }
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    settle(block);
    return true;
  }

  /**
   * Announces the read that seeking that key needs, and goes before the first key. Returns false if
   * the set is already known to lack it.
   */
  public boolean prefetch(BytesRef target) throws IOException {
    ord = -1;
    if (!inRange(target)) {
      return false;
    }
    KeyBlock block = block();
    try {
      block.setTarget(target);
      int number = keys.search().find(block);
      if (number != block.number()) {
        block.input.prefetch(number);
      }
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    return true;
  }

  /** Searches the target's block, and returns what {@link KeyBlock#scan} does. */
  private static int search(KeyBlock block, int number, boolean decode) throws IOException {
    block.load(number);
    int order = block.compareFirst();
    if (order > 0) {
      throw block.input.corrupt("blocks of keys are out of order");
    }
    return order == 0 ? 0 : block.scan(decode);
  }

  /** Moves to the first key that is at least the target, or after the last key. */
  public SeekStatus seekCeil(BytesRef target) throws IOException {
    if (keys.size() == 0 || target.compareTo(keys.max()) > 0) {
      ord = keys.size();
      return SeekStatus.END;
    }
    ord = -1;
    KeyBlock block = block();
    boolean beforeAll = target.compareTo(keys.min()) < 0;
    try {
      block.setTarget(target);
      return beforeAll ? enter(block, 0) : ceil(block, keys.search().find(block));
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
  }

  private SeekStatus ceil(KeyBlock block, int number) throws IOException {
    int order = search(block, number, true);
    if (order < 0) {
      return enter(block, block.number() + 1);
    }
    settle(block);
    return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
  }

  /**
   * Moves forward to the first key that is at least the first {@code keep} bytes of the current one
   * followed by {@code label}, and returns it, or null after the last key. The label must be above
   * the byte that it replaces, if there is one. Unlike a seek, it goes on from the current key.
   */
  public @Nullable BytesRef skipTo(int keep, int label) throws IOException {
    KeyBlock block = block();
    int passed = block.number();
    try {
      block.setTarget(keep, label);
      if (keep >= keys.common && block.scan(true) >= 0) {
        settle(block);
        return key;
      }
      if (keep < keys.common || key.compareTo(keys.max()) > 0) {
        ord = keys.size();
        return null;
      }
      int number = keys.search().find(block);
      if (number <= passed) {
        enter(block, passed + 1);
      } else if (ceil(block, number) == SeekStatus.FOUND) {
        block.shared = keep;
      }
    } catch (IndexOutOfBoundsException e) {
      throw block.input.corrupt(e);
    }
    block.shared = Math.min(block.shared, keep);
    return key;
  }
}
