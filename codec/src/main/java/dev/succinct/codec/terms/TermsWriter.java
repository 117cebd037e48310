package dev.succinct.codec.terms;

import dev.succinct.codec.keys.KeyOwner;
import dev.succinct.codec.keys.KeysWriter;
import dev.succinct.codec.keys.store.BlockOutput;
import dev.succinct.codec.keys.store.Contents;
import dev.succinct.codec.terms.states.StateShape;
import dev.succinct.codec.terms.states.StatesWriter;
import dev.succinct.fid.Mode;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes the terms dictionary of a segment, in one pass over the terms and in bounded memory. */
public final class TermsWriter extends FieldsConsumer {
  static final String EXTENSION = "sts";
  static final String CODEC = "SuccinctTermStates";
  static final int VERSION_START = 0;
  static final int VERSION_CURRENT = VERSION_START;

  private final SegmentWriteState state;
  private final ListWriter lists;
  private final KeysWriter keys;
  private final IndexOutput out;
  private final BlockOutput blocks;
  private final StatesWriter states;
  private final ByteBuffersDataOutput contents = new ByteBuffersDataOutput();
  private boolean closed;

  /** Creates the files. If it returns, closing this closes {@code lists} too. */
  public TermsWriter(SegmentWriteState state, Mode mode, ListWriter lists) throws IOException {
    this.state = state;
    this.lists = lists;
    keys = new KeysWriter(state, KeyOwner.TERMS, mode);
    IndexOutput file = null;
    boolean success = false;
    try {
      file =
          state.directory.createOutput(
              IndexFileNames.segmentFileName(
                  state.segmentInfo.name, state.segmentSuffix, EXTENSION),
              state.context);
      CodecUtil.writeIndexHeader(
          file, CODEC, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(file, keys);
      }
    }
    out = file;
    blocks = new BlockOutput(state, out, 0);
    states = new StatesWriter(blocks);
  }

  @Override
  public void write(Fields fields, @Nullable NormsProducer norms) throws IOException {
    for (String name : fields) {
      Terms terms = fields.terms(name);
      if (terms != null) {
        writeField(state.fieldInfos.fieldInfo(name), terms.iterator(), norms);
      }
    }
  }

  private void writeField(FieldInfo field, TermsEnum terms, @Nullable NormsProducer norms)
      throws IOException {
    lists.startField(field, norms);
    StateShape shape = StateShape.of(field);
    FixedBitSet docsSeen = new FixedBitSet(state.segmentInfo.maxDoc());
    ListRef ref = new ListRef();
    long sumDocFreq = 0;
    long sumTotalTermFreq = 0;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      if (lists.write(terms, docsSeen, ref)) {
        if (sumDocFreq == 0) {
          keys.startField(field);
        }
        keys.add(term);
        states.add(shape, ref);
        sumDocFreq += ref.docFreq;
        sumTotalTermFreq += shape.freqs() ? ref.totalTermFreq : ref.docFreq;
      }
    }
    // A merge may have deleted every doc of the field, which then has no terms at all.
    if (sumDocFreq > 0) {
      keys.finishField();
      contents.writeVInt(field.number + 1);
      contents.writeVInt(docsSeen.cardinality());
      contents.writeVLong(sumDocFreq);
      contents.writeVLong(sumTotalTermFreq - sumDocFreq);
      states.finishField().write(contents);
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      IOUtils.close(this::finish, out, blocks, keys, lists);
    }
  }

  private void finish() throws IOException {
    contents.writeVInt(0);
    Contents.write(out, contents);
  }
}
