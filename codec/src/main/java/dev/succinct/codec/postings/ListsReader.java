package dev.succinct.codec.postings;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.terms.ListReader;
import dev.succinct.codec.terms.ListRef;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** Gives the terms dictionary its enums. It holds open files, and nothing for any term. */
final class ListsReader implements ListReader {
  private final InputFiles files;

  ListsReader(InputFiles files) {
    this.files = files;
  }

  @Override
  public ImpactsEnum open(FieldInfo field, ListRef ref, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    ListEnum docs =
        reuse instanceof ListEnum old && old.canServe(files, flags)
            ? old
            : new ListEnum(new StoredList(files));
    docs.reset(ref, Features.of(field), flags);
    return docs;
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
