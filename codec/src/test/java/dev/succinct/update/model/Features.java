package dev.succinct.update.model;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;

import dev.succinct.update.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.TestUtil;

/**
 * What one index of a model test uses.
 *
 * @param sort the type of the index sort, or null. The values are longs, whatever it says.
 */
record Features(SortField.Type sort, boolean soft, boolean stored, boolean blocks) {
  static final String SOFT = "soft";
  static final String ROOT = "root";
  static final String VERSION = "version";
  static final String VECTOR = "vector";

  /** Soft-deleted docs that have this tag are retained, except in blocks. */
  static final String RETAINED = "t1";

  static final List<IndexOptions> OPTIONS =
      List.of(IndexOptions.values()).subList(1, IndexOptions.values().length);

  static Features draw(Random random, boolean soft) {
    SortField.Type[] sorts = {
      null, null, SortField.Type.LONG, SortField.Type.FLOAT, SortField.Type.DOUBLE
    };
    return new Features(
        sorts[random.nextInt(sorts.length)], soft, random.nextBoolean(), random.nextBoolean());
  }

  /** Settings with these features. The rest differ from one writer to the next. */
  IndexWriterConfig config(Random random) {
    IndexWriterConfig config =
        Fixtures.config()
            .setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE)
            .setMaxBufferedDocs(TestUtil.nextInt(random, 20, 400))
            .setMaxFullFlushMergeWaitMillis(random.nextInt(3));
    if (random.nextInt(3) == 0) {
      config.setCodec(random.nextBoolean() ? TestUtil.getDefaultCodec() : new AssertingCodec());
    }
    if (random.nextInt(4) == 0) {
      config.setMergeScheduler(new SerialMergeScheduler());
    }
    if (sort != null) {
      config.setIndexSort(new Sort(new SortField(Fixtures.ORDER, sort)));
    }
    if (blocks) {
      config.setParentField("parent");
    }
    LogDocMergePolicy log = new LogDocMergePolicy();
    log.setMergeFactor(4);
    MergePolicy policy =
        new OneMergeWrappingMergePolicy(
            random.nextBoolean() ? log : new TieredMergePolicy().setSegmentsPerTier(3),
            SlowMerge::new);
    if (soft) {
      config.setSoftDeletesField(SOFT);
      policy =
          new SoftDeletesRetentionMergePolicy(
              SOFT, () -> outsideBlocks(Fixtures.tag(RETAINED)), policy);
    }
    return config.setMergePolicy(policy);
  }

  List<Field> document(String id, long version, Collection<String> tags, Random random) {
    List<Field> doc = new ArrayList<>();
    doc.add(new StringField(ID, id, Field.Store.YES));
    for (String tag : tags) {
      doc.add(new KeywordField(TAGS, tag, stored ? Field.Store.YES : Field.Store.NO));
    }
    doc.add(new StoredField(VERSION, version));
    // No value reads as a NaN: Lucene's merges misplace some, and its CheckIndex then objects.
    long order = (id.hashCode() * 0x9E3779B97F4A7C15L >>> 9) & ~(1L << 30);
    doc.add(new NumericDocValuesField(Fixtures.ORDER, order));
    if (random.nextInt(8) == 0) {
      doc.add(
          new KnnFloatVectorField(VECTOR, new float[] {random.nextFloat(), random.nextFloat()}));
    }
    FieldType type = new FieldType();
    type.setIndexOptions(optionsOf(id));
    type.setOmitNorms(true);
    type.setTokenized(false);
    doc.add(new Field(optionsOf(id).name(), id, type));
    return doc;
  }

  /** Lucene does not allow a block to lose its parent alone. */
  static Query outsideBlocks(Query query) {
    return without(query, new PrefixQuery(new Term(ROOT)));
  }

  static Query without(Query query, Query excluded) {
    return new BooleanQuery.Builder()
        .add(query, BooleanClause.Occur.MUST)
        .add(excluded, BooleanClause.Occur.MUST_NOT)
        .build();
  }

  /** Each doc has its id in one more field, which is named for how it is indexed. */
  static IndexOptions optionsOf(String id) {
    return OPTIONS.get(Math.floorMod(id.hashCode(), OPTIONS.size()));
  }

  /** Leaves time for updates after a merge has taken its readers. */
  private static final class SlowMerge extends MergePolicy.OneMerge {
    SlowMerge(MergePolicy.OneMerge merge) {
      super(merge.segments);
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) throws IOException {
      LockSupport.parkNanos(3_000_000);
      return reader;
    }
  }
}
