package dev.succinct.update.model;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import dev.succinct.update.ReaderOracle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** One index with two keyword writers, and a map of what it should hold. */
final class Shard {
  /** A doc as it should be. The tags are in the order of its stored fields. */
  record Doc(String id, long version, Set<String> tags) {
    Doc with(String[] values, boolean add) {
      Set<String> result = new LinkedHashSet<>(tags);
      Stream.of(values).forEach(add ? result::add : result::remove);
      return new Doc(id, version, result);
    }
  }

  /** The live docs by id, and by version the soft-deleted ones that must be retained. */
  record State(Map<String, Doc> live, Map<Long, Doc> retained) {
    State copy() {
      return new State(new ConcurrentHashMap<>(live), new ConcurrentHashMap<>(retained));
    }
  }

  private static final Field SOFT = new NumericDocValuesField(Features.SOFT, 1);

  final Features features;
  final Directory dir;
  private final KeywordUpdates updates;
  private final AtomicLong versions = new AtomicLong();
  private final List<KeywordWriter> keywords = new ArrayList<>();
  State state = new State(Map.of(), Map.of()).copy();
  IndexWriter writer;

  Shard(Features features, Directory dir, KeywordUpdates updates) {
    this.features = features;
    this.dir = dir;
    this.updates = updates;
  }

  /** Opens a writer on a commit, or on the last. One keyword writer has a tiny buffer. */
  void open(IndexCommit commit, Random random) throws IOException {
    writer =
        new IndexWriter(dir, updates.configure(features.config(random).setIndexCommit(commit)));
    keywords.add(updates.writer(writer));
    keywords.add(Fixtures.writer(updates, writer, 40_000));
  }

  void rollback() throws IOException {
    IOUtils.close(keywords);
    keywords.clear();
    writer.rollback();
  }

  KeywordWriter keywords(Random random) {
    return keywords.get(random.nextInt(keywords.size()));
  }

  /** One call on a doc, or on a child of its block. No other thread may use the same id. */
  void step(String id, Random random) throws IOException {
    KeywordWriter calls = keywords(random);
    String target = isBlock(id) && random.nextBoolean() ? id + "/child" : id;
    String[] values = values(random);
    int choice = random.nextInt(100);
    Map<String, Doc> live = state.live();
    boolean exists = live.containsKey(target);
    if (choice < 25) {
      assertEquals(exists, calls.set(target, TAGS, values));
      live.computeIfPresent(
          target, (key, old) -> new Doc(key, old.version(), Set.of()).with(values, true));
    } else if (choice < 55) {
      assertEquals(exists, calls.add(target, TAGS, values));
      live.computeIfPresent(target, (key, old) -> old.with(values, true));
    } else if (choice < 85) {
      assertEquals(exists, calls.remove(target, TAGS, values));
      live.computeIfPresent(target, (key, old) -> old.with(values, false));
    } else if (choice < 92) {
      assertEquals(exists, calls.add(target, ACL, values));
    } else if (choice < 97) {
      reindex(id, random, choice < 94);
    } else if (choice < 99 && !isBlock(id)) {
      delete(id, calls, random);
    } else {
      updates.wrap(DirectoryReader.open(writer)).close();
    }
  }

  private boolean isBlock(String id) {
    return features.blocks() && id.startsWith("d1");
  }

  private void delete(String id, KeywordWriter calls, Random random) throws IOException {
    if (features.soft() && random.nextBoolean()) {
      calls.softDeleteDocuments(new Term(ID, id), SOFT);
      retire(id);
    } else {
      calls.deleteDocuments(new Term(ID, id));
      state.live().remove(id);
      state.retained().values().removeIf(doc -> doc.id().equals(id));
    }
  }

  private void retire(String id) {
    Doc old = state.live().remove(id);
    if (features.soft() && old != null && !isBlock(id) && old.tags().contains(Features.RETAINED)) {
      state.retained().put(old.version(), old);
    }
  }

  void reindex(String id, Random random, boolean bare) throws IOException {
    List<List<Field>> block = new ArrayList<>();
    for (String each : isBlock(id) ? List.of(id + "/child", id) : List.of(id)) {
      Doc doc = new Doc(each, versions.incrementAndGet(), Set.of()).with(values(random), true);
      List<Field> fields = features.document(each, doc.version(), doc.tags(), random);
      if (isBlock(id)) {
        fields.add(new StringField(Features.ROOT, id, Field.Store.NO));
      }
      block.add(fields);
      retire(each);
      state.live().put(each, doc);
    }
    Term term = new Term(isBlock(id) ? Features.ROOT : ID, id);
    if (bare || isBlock(id)) {
      if (features.soft()) {
        writer.softUpdateDocuments(term, block, SOFT);
      } else {
        writer.updateDocuments(term, block);
      }
    } else if (features.soft()) {
      keywords(random).softUpdateDocument(id, block.get(0), SOFT);
    } else {
      keywords(random).updateDocument(id, block.get(0));
    }
  }

  /** Changes and deletes by query. Nothing else may write meanwhile, but merges may run. */
  void bulk(Random random) throws IOException {
    String value = ReaderOracle.randomValue(random);
    String[] values = values(random);
    long matches = state.live().values().stream().filter(doc -> doc.tags().contains(value)).count();
    boolean add = random.nextBoolean();
    KeywordWriter calls = keywords(random);
    Query query = Fixtures.tag(value);
    assertEquals(matches, add ? calls.add(query, TAGS, values) : calls.remove(query, TAGS, values));
    state.live().replaceAll((id, old) -> old.tags().contains(value) ? old.with(values, add) : old);

    tagNearest(calls, random);

    String prefix = "t" + (1 + random.nextInt(9)) + random.nextInt(10);
    Query doomed = Features.outsideBlocks(new PrefixQuery(new Term(TAGS, prefix)));
    boolean soft = features.soft() && random.nextBoolean();
    if (soft) {
      calls.softDeleteDocuments(doomed, SOFT);
    } else {
      calls.deleteDocuments(doomed);
    }
    for (Doc doc : List.copyOf(state.live().values())) {
      if (!isBlock(doc.id()) && doc.tags().stream().anyMatch(tag -> tag.startsWith(prefix))) {
        if (soft) {
          retire(doc.id());
        }
        state.live().remove(doc.id());
      }
    }
  }

  /** If this query ran again after part of its work, it would find further docs. */
  private void tagNearest(KeywordWriter calls, Random random) throws IOException {
    String mark = "near" + versions.incrementAndGet();
    int k = 1 + random.nextInt(50);
    Query unmarked = Features.without(new MatchAllDocsQuery(), Fixtures.tag(mark));
    float[] target = {random.nextFloat(), random.nextFloat()};
    int count =
        calls.add(new KnnFloatVectorQuery(Features.VECTOR, target, k, unmarked), TAGS, mark);
    List<String> marked = new ArrayList<>();
    try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
      Fixtures.postings(reader, TAGS).entrySet().stream()
          .filter(doc -> doc.getValue().contains(mark))
          .forEach(doc -> marked.add(doc.getKey()));
    }
    assertEquals(count, marked.size());
    assertTrue(count + " of " + k, count <= k);
    marked.forEach(
        id -> state.live().compute(id, (key, old) -> old.with(new String[] {mark}, true)));
  }

  private static String[] values(Random random) {
    return Stream.generate(() -> ReaderOracle.randomValue(random))
        .limit(random.nextInt(4))
        .toArray(String[]::new);
  }
}
