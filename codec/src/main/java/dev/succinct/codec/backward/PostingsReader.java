package dev.succinct.codec.backward;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.InputFiles;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/** Gives the terms dictionary its enums. It holds open files, and nothing for any term. */
final class PostingsReader extends PostingsReaderBase {
  /** The header that we added to the block tree. */
  private static final String TERMS_CODEC = "SuccinctPostingsTerms";

  private final InputFiles files;

  PostingsReader(InputFiles files) {
    this.files = files;
  }

  @Override
  public void init(IndexInput termsIn, SegmentReadState state) throws IOException {
    files.checkHeader(termsIn, TERMS_CODEC, state);
  }

  @Override
  public BlockTermState newTermState() {
    return new ListState();
  }

  @Override
  public void decodeTerm(DataInput in, FieldInfo field, BlockTermState state, boolean absolute)
      throws IOException {
    ListState list = (ListState) state;
    if (absolute) {
      list.restart();
    }
    try {
      list.read(in, Features.of(field));
    } catch (RuntimeException e) { // what the dictionary's input throws at its end or a bad vInt
      throw new CorruptIndexException("a term's metadata does not decode", field.name, e);
    }
  }

  @Override
  public ImpactsEnum postings(
      FieldInfo field, BlockTermState state, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    BlockEnum docs =
        reuse instanceof BlockEnum old && old.canServe(files, flags) ? old : new BlockEnum(files);
    docs.reset((ListState) state, Features.of(field), flags);
    return docs;
  }

  @Override
  public ImpactsEnum impacts(FieldInfo field, BlockTermState state, int flags) throws IOException {
    return postings(field, state, null, flags);
  }

  @Override
  public void checkIntegrity() throws IOException {
    files.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
