package dev.succinct.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;

/** An index with everything that a conversion must keep, and a way to spell that out. */
final class SampleIndex {
  static final Sort BY_TIME = new Sort(new SortField("time", SortField.Type.LONG, true));
  static final String SOFT = "soft";

  private SampleIndex() {}

  static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setIndexSort(BY_TIME)
        .setSoftDeletesField(SOFT)
        .setMergePolicy(NoMergePolicy.INSTANCE);
  }

  /** Three segments, the second one compound, with hard and soft deletes and updated values. */
  static void write(Directory dir, Codec codec, int docsPerSegment) throws IOException {
    Random random = new Random(1);
    try (IndexWriter writer = new IndexWriter(dir, config(codec))) {
      for (int segment = 0, id = 0; segment < 3; segment++) {
        writer.getConfig().setUseCompoundFile(segment == 1);
        for (int i = 0; i < docsPerSegment; i++) {
          writer.addDocument(doc(id++, random));
        }
        writer.flush();
      }
      writer.updateNumericDocValue(new Term("body", "w3"), "price", 7);
      writer.updateDocValues(new Term("group", "g1"), new NumericDocValuesField(SOFT, 1));
      // The first of these is soft-deleted too, and the second is the only doc with its field.
      writer.deleteDocuments(new Term("id", "d1"), new Term("id", "d2"), new Term("group", "g5"));
      writer.setLiveCommitData(Map.of("checkpoint", "42").entrySet());
    }
  }

  static List<Field> doc(int id, Random random) {
    String text = "w" + random.nextInt(9) + " all w" + random.nextInt(40) + " all";
    return List.of(
        new StringField("id", "d" + id, Store.YES),
        new StringField("group", "g" + id % 7, Store.NO),
        new TextField(id == 2 ? "lonely" : "body", text, Store.NO),
        new NumericDocValuesField("time", random.nextInt(20)),
        new NumericDocValuesField("price", id));
  }

  /** The commit's data, then each segment's settings and its docs that are not hard-deleted. */
  static List<String> contents(Directory dir) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      return contents(reader);
    }
  }

  static List<String> contents(DirectoryReader reader) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(reader.getIndexCommit().getUserData().toString());
    for (LeafReaderContext leaf : reader.leaves()) {
      if (leaf.reader() instanceof SegmentReader segment) {
        SegmentCommitInfo info = segment.getSegmentInfo();
        lines.add(info.info.getIndexSort() + ", compound: " + info.info.getUseCompoundFile());
        lines.add(info.getSoftDelCount() + " soft deletes");
      }
      Bits live = leaf.reader().getLiveDocs();
      StringBuilder[] docs = describe(leaf.reader());
      for (int doc = 0; doc < docs.length; doc++) {
        if (live == null || live.get(doc)) {
          lines.add(docs[doc].toString());
        }
      }
    }
    return lines;
  }

  private static StringBuilder[] describe(LeafReader reader) throws IOException {
    StringBuilder[] docs = new StringBuilder[reader.maxDoc()];
    for (int doc = 0; doc < docs.length; doc++) {
      docs[doc] = new StringBuilder(reader.storedFields().document(doc).get("id"));
    }
    for (String field : List.of("time", "price", SOFT)) {
      NumericDocValues values = DocValues.getNumeric(reader, field);
      while (values.nextDoc() < docs.length) {
        docs[values.docID()].append(' ').append(field).append('=').append(values.longValue());
      }
    }
    Set<String> fields = new TreeSet<>();
    for (FieldInfo field : reader.getFieldInfos()) {
      fields.add(field.name);
    }
    for (String field : fields) {
      Terms terms = Terms.getTerms(reader, field);
      for (TermsEnum each = terms.iterator(); each.next() != null; ) {
        PostingsEnum postings = each.postings(null, PostingsEnum.POSITIONS);
        while (postings.nextDoc() < docs.length) {
          StringBuilder doc = docs[postings.docID()];
          doc.append(' ').append(field).append(':').append(each.term().utf8ToString());
          for (int i = terms.hasPositions() ? postings.freq() : 0; i > 0; i--) {
            doc.append('@').append(postings.nextPosition());
          }
        }
      }
    }
    return docs;
  }

  static int visibleDocs(Directory dir) throws IOException {
    try (DirectoryReader reader =
        new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(dir), SOFT)) {
      return reader.numDocs();
    }
  }

  /** The names of the codecs that the last commit uses. */
  static Set<String> codecs(Directory dir) throws IOException {
    Set<String> names = new TreeSet<>();
    SegmentInfos.readLatestCommit(dir).forEach(info -> names.add(info.info.getCodec().getName()));
    return names;
  }
}
