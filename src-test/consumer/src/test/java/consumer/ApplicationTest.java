package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.codec.DocSets;
import dev.succinct.codec.SuccinctCodec;
import dev.succinct.search.SuccinctSearcher;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the README shows, with the answers checked. */
class ApplicationTest {
  @Test
  void indexesUpdatesSearchesAndPages(@TempDir Path path) throws IOException {
    KeywordUpdates updates = new KeywordUpdates("id", Set.of("tags"));
    IndexWriterConfig config =
        updates.configure(new IndexWriterConfig().setCodec(new SuccinctCodec()));
    try (Directory directory = FSDirectory.open(path)) {
      try (IndexWriter writer = new IndexWriter(directory, config);
          KeywordWriter keywords = updates.writer(writer)) {
        for (int doc = 0; doc < 1000; doc++) {
          writer.addDocument(
              List.of(
                  new StringField("id", "doc-" + doc, Field.Store.NO),
                  new KeywordField("tags", doc % 2 == 0 ? "red" : "blue", Field.Store.NO)));
        }
        writer.commit();
        keywords.add("doc-801", "tags", "red");
        keywords.remove("doc-0", "tags", "red");
        keywords.remove("doc-2", "tags", "red");
        keywords.commit();
      }
      try (DirectoryReader reader = updates.wrap(DirectoryReader.open(directory))) {
        Term red = new Term("tags", "red");
        Query query = new TermQuery(red);
        SuccinctSearcher searcher = new SuccinctSearcher(reader);
        assertEquals(499, searcher.count(query));
        assertEquals(
            List.of(800, 801, 802),
            Stream.of(searcher.page(query, Sort.INDEXORDER, 398, 3).scoreDocs)
                .map(hit -> hit.doc)
                .toList());
        assertEquals(399, DocSets.of(reader.leaves().get(0).reader(), red).rank(801));
      }
    }
  }
}
