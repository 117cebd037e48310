package dev.succinct.update;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.update.overlay.SegmentOverlay;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Documents and settings that the tests of keyword updates share. */
public final class Fixtures {
  public static final String ID = "id";
  public static final String TAGS = "tags";
  public static final String ACL = "acl";
  public static final String ORDER = "order";

  private Fixtures() {}

  public static KeywordUpdates updates() {
    return new KeywordUpdates(ID, Set.of(TAGS, ACL));
  }

  /** A keyword writer that writes its updates to files once they take this much heap. */
  public static KeywordWriter writer(KeywordUpdates updates, IndexWriter writer, long bufferBytes)
      throws IOException {
    return new KeywordWriter(updates, writer, bufferBytes);
  }

  public static IndexWriterConfig config() {
    return new IndexWriterConfig().setCodec(new SuccinctCodec());
  }

  public static Document doc(String id, String... tags) {
    Document doc = new Document();
    doc.add(new StringField(ID, id, Field.Store.YES));
    doc.add(new NumericDocValuesField(ORDER, id.hashCode() * 0x9E3779B1));
    for (String tag : tags) {
      doc.add(new KeywordField(TAGS, tag, Field.Store.NO));
    }
    return doc;
  }

  public static Query tag(String value) {
    return new TermQuery(new Term(TAGS, value));
  }

  public static int count(IndexReader reader, Query query) throws IOException {
    return new IndexSearcher(reader).count(query);
  }

  /** The values of each live doc by its id, as the postings give them. */
  public static Map<String, Set<String>> postings(IndexReader reader, String field)
      throws IOException {
    Map<String, Set<String>> values = new TreeMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      String[] ids = liveIds(leaf.reader());
      Arrays.stream(ids).filter(Objects::nonNull).forEach(id -> values.put(id, new TreeSet<>()));
      TermsEnum terms = Terms.getTerms(leaf.reader(), field).iterator();
      while (terms.next() != null) {
        PostingsEnum docs = terms.postings(null);
        while (docs.nextDoc() != NO_MORE_DOCS) {
          if (ids[docs.docID()] != null) {
            values.get(ids[docs.docID()]).add(terms.term().utf8ToString());
          }
        }
      }
    }
    return values;
  }

  /** The values of a doc, as the doc values give them. */
  public static Set<String> values(LeafReader reader, String field, int doc) throws IOException {
    Set<String> values = new TreeSet<>();
    SegmentOverlay.read(DocValues.getSortedSet(reader, field), doc)
        .forEach(value -> values.add(value.utf8ToString()));
    return values;
  }

  /** The id of each doc, or null for a deleted one. */
  public static String[] liveIds(LeafReader reader) throws IOException {
    String[] ids = new String[reader.maxDoc()];
    TermsEnum terms = Terms.getTerms(reader, ID).iterator();
    while (terms.next() != null) {
      PostingsEnum docs = terms.postings(null);
      while (docs.nextDoc() != NO_MORE_DOCS) {
        if (reader.getLiveDocs() == null || reader.getLiveDocs().get(docs.docID())) {
          ids[docs.docID()] = terms.term().utf8ToString();
        }
      }
    }
    return ids;
  }
}
