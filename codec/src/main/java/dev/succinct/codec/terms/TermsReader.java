package dev.succinct.codec.terms;

import dev.succinct.codec.keys.KeyOwner;
import dev.succinct.codec.keys.KeysReader;
import dev.succinct.codec.keys.store.Contents;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The terms dictionary of a segment. Opening it loads a few numbers for each field. */
public final class TermsReader extends FieldsProducer {
  private final ListReader lists;
  private final KeysReader keys;
  private final IndexInput states;
  private final Map<String, FieldTerms> fields = new HashMap<>();
  private final List<String> names;

  /** Opens the files. If it returns, closing this closes {@code lists} too. */
  public TermsReader(SegmentReadState state, ListReader lists) throws IOException {
    this.lists = lists;
    keys = new KeysReader(state, KeyOwner.TERMS);
    IndexInput file = null;
    boolean success = false;
    try {
      file =
          state.directory.openInput(
              IndexFileNames.segmentFileName(
                  state.segmentInfo.name, state.segmentSuffix, TermsWriter.EXTENSION),
              state.context);
      readFields(state, file);
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(file, keys);
      }
    }
    states = file;
    names = fields.keySet().stream().sorted().toList();
  }

  private void readFields(SegmentReadState state, IndexInput file) throws IOException {
    try {
      CodecUtil.checkIndexHeader(
          file,
          TermsWriter.CODEC,
          TermsWriter.VERSION_START,
          TermsWriter.VERSION_CURRENT,
          state.segmentInfo.getId(),
          state.segmentSuffix);
      DataInput contents = Contents.open(file);
      int maxDoc = state.segmentInfo.maxDoc();
      for (int number; (number = Contents.readField(contents)) >= 0; ) {
        FieldInfo field = state.fieldInfos.fieldInfo(number);
        if (field == null
            || field.getIndexOptions() == IndexOptions.NONE
            || fields.containsKey(field.name)) {
          throw new CorruptIndexException("field " + number + " cannot have these terms", file);
        }
        fields.put(
            field.name, new FieldTerms(field, maxDoc, keys.keys(field), lists, file, contents));
      }
    } catch (EOFException | IndexOutOfBoundsException e) {
      throw new CorruptIndexException("the file ends early", file, e);
    }
  }

  @Override
  public Iterator<String> iterator() {
    return names.iterator();
  }

  @Override
  public @Nullable Terms terms(String field) {
    return fields.get(field);
  }

  @Override
  public int size() {
    return names.size();
  }

  @Override
  public void checkIntegrity() throws IOException {
    keys.checkIntegrity();
    CodecUtil.checksumEntireFile(states);
    lists.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(keys, states, lists);
  }

  @Override
  public String toString() {
    return "TermsReader(fields=" + names.size() + ")";
  }
}
