package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.BlockInput;
import dev.succinct.codec.keys.symbols.SymbolTable;
import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set of byte strings in a file. A key's rank in the set is its ordinal. Any thread may
 * use it, each with cursors of its own. It reads nothing until a cursor does.
 */
public final class Keys {
  /** The most bytes in a key: one more than Lucene allows in a term or a sorted value. */
  public static final int MAX_LENGTH = (1 << 15) - 1;

  final KeyLayout layout;

  /** How many bytes all keys start with. */
  final int common;

  private final IndexInput file;

  // Two threads may both load these, which does no harm.
  private volatile @Nullable SymbolTable symbols;
  private volatile @Nullable BlockSearch search;

  Keys(KeyLayout layout, IndexInput file) {
    this.layout = layout;
    this.file = file;
    common = KeyLayout.commonLength(layout.min(), layout.max());
  }

  /** The number of keys. */
  public long size() {
    return layout.size();
  }

  /** The first key of a set that has one. The caller must not change it. */
  public BytesRef min() {
    return layout.min();
  }

  /** The last key of a set that has one. The caller must not change it. */
  public BytesRef max() {
    return layout.max();
  }

  /** A cursor before the first key. */
  public KeyCursor cursor() {
    return new KeyCursor(this);
  }

  BlockInput openBlocks() {
    return new BlockInput(
        file, layout.blocks(), KeyLayout.maxBlockBytes(layout.blockShift(), layout.maxLength()));
  }

  SymbolTable symbols() throws IOException {
    SymbolTable table = symbols;
    if (table == null) {
      table = layout.symbols() == 0 ? SymbolTable.PLAIN : readSymbols();
      symbols = table;
    }
    return table;
  }

  private SymbolTable readSymbols() throws IOException {
    IndexInput in = file.clone();
    in.seek(layout.blocks().end());
    try {
      return SymbolTable.read(in, layout.symbols());
    } catch (EOFException | IndexOutOfBoundsException e) {
      throw new CorruptIndexException("the symbols run past the end of the file", file, e);
    }
  }

  BlockSearch search() throws IOException {
    BlockSearch loaded = search;
    if (loaded == null) {
      loaded = new BlockSearch(this);
      search = loaded;
    }
    return loaded;
  }
}
