package dev.succinct.codec.terms;

import dev.succinct.codec.keys.Keys;
import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.codec.keys.store.Contents;
import dev.succinct.codec.terms.states.StateShape;
import dev.succinct.codec.terms.states.StatesReader;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** The terms of one field: a set of keys, and a state at each key's ordinal. */
final class FieldTerms extends Terms {
  final FieldInfo field;
  final Keys keys;
  final ListReader lists;
  private final StateShape shape;
  private final int maxDoc;
  private final int docCount;
  private final long sumDocFreq;
  private final long sumTotalTermFreq;
  private final IndexInput file;
  private final BlockTable states;

  /** Reads the field's entry, after its number, from the table of contents of {@code file}. */
  FieldTerms(
      FieldInfo field, int maxDoc, Keys keys, ListReader lists, IndexInput file, DataInput contents)
      throws IOException {
    this.field = field;
    this.maxDoc = maxDoc;
    this.keys = keys;
    this.lists = lists;
    this.file = file;
    shape = StateShape.of(field);
    docCount = (int) Contents.readNumber(contents, maxDoc, "the number of a field's docs");
    sumDocFreq = Contents.readNumber(contents, Long.MAX_VALUE, "the number of postings");
    sumTotalTermFreq =
        sumDocFreq
            + Contents.readNumber(contents, Long.MAX_VALUE - sumDocFreq, "the number of repeats");
    if (keys.size() == 0 || docCount == 0 || sumDocFreq < Math.max(docCount, keys.size())) {
      throw new CorruptIndexException("the statistics of " + this + " cannot be", file);
    }
    states =
        BlockTable.read(contents, BlockTable.blocks(keys.size(), StateShape.BLOCK_SHIFT), 0, file);
  }

  StatesReader openStates() {
    return new StatesReader(file, states, shape, keys.size(), maxDoc);
  }

  @Override
  public TermsEnum iterator() {
    return new AllTerms(this);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef startTerm) {
    if (compiled.type != CompiledAutomaton.AUTOMATON_TYPE.NORMAL) {
      // Lucene's suites expect these words.
      throw new IllegalArgumentException("please use CompiledAutomaton.getTermsEnum instead");
    }
    return new MatchingTerms(this, compiled, startTerm);
  }

  @Override
  public long size() {
    return keys.size();
  }

  @Override
  public BytesRef getMin() {
    return keys.min();
  }

  @Override
  public BytesRef getMax() {
    return keys.max();
  }

  @Override
  public long getSumTotalTermFreq() {
    return sumTotalTermFreq;
  }

  @Override
  public long getSumDocFreq() {
    return sumDocFreq;
  }

  @Override
  public int getDocCount() {
    return docCount;
  }

  @Override
  public boolean hasFreqs() {
    return shape.freqs();
  }

  @Override
  public boolean hasOffsets() {
    return shape.offsets();
  }

  @Override
  public boolean hasPositions() {
    return shape.positions();
  }

  @Override
  public boolean hasPayloads() {
    return shape.payloads();
  }

  @Override
  public String toString() {
    return field.name
        + "(terms="
        + keys.size()
        + ",postings="
        + sumDocFreq
        + ",docs="
        + docCount
        + ")";
  }
}
