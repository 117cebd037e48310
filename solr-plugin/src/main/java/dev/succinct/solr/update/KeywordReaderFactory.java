package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.update.fold.PendingChanges;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.core.IndexReaderFactory;
import org.apache.solr.core.SolrCore;

/** Gives every searcher the current values of updatable fields. */
public final class KeywordReaderFactory extends IndexReaderFactory {
  final Overlays overlays = new Overlays();

  /** Called by Solr. */
  public KeywordReaderFactory() {
    SolrRelease.require();
  }

  @Override
  public DirectoryReader newReader(Directory directory, SolrCore core) throws IOException {
    return wrap(DirectoryReader.open(directory));
  }

  @Override
  public DirectoryReader newReader(IndexWriter writer, SolrCore core) throws IOException {
    return wrap(DirectoryReader.open(writer));
  }

  private DirectoryReader wrap(DirectoryReader reader) throws IOException {
    try {
      // Those would outrank the updates that Solr writes.
      if (PendingChanges.count(reader, companion -> companion.column() > 0) > 0) {
        throw Wiring.refuse(
            "the index has unfolded updates by KeywordWriter; fold them with ConvertIndex");
      }
      return overlays.wrap(reader);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader);
      throw e;
    }
  }
}
