package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.codec.DocSets;
import dev.succinct.fid.Fid;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.sux4j.util.EliasFanoIndexedMonotoneLongBigList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.roaringbitmap.FastRankRoaringBitmap;
import org.roaringbitmap.RoaringBitmap;

/** The structures that can hold a term's documents. */
public enum Structure {
  STOCK("stock", Format.STOCK),
  FAST("FAST", Format.FAST),
  COMPACT("COMPACT", Format.COMPACT),
  ROARING("Roaring", Format.STOCK),
  FAST_RANK("FastRankRoaring", Format.STOCK),
  ELIAS_FANO("Sux4J", Format.STOCK),
  DIRECT("Direct", Format.DIRECT),
  /** What Direct holds, searched directly: its enum has no rank or select, so it must scan. */
  ARRAY("array", Format.STOCK);

  private final String label;
  private final Format format;

  Structure(String label, Format format) {
    this.label = label;
    this.format = format;
  }

  @Override
  public String toString() {
    return label;
  }

  /** The format of the index that the sets are read from, or copied from. */
  Format format() {
    return format;
  }

  List<RankedSet> load(OpenIndex index, List<String> terms) throws IOException {
    List<RankedSet> sets = new ArrayList<>();
    for (String term : terms) {
      TermsEnum at = index.terms();
      if (!at.seekExact(new BytesRef(term))) {
        throw new IllegalStateException("no term " + term);
      }
      sets.add(
          switch (this) {
            case STOCK -> new Scanned(at, 0);
            case DIRECT -> new Scanned(at, (long) Integer.SIZE * at.docFreq());
            case FAST, COMPACT ->
                new Succinct(DocSets.of(index.segment(), new Term(Indexes.FIELD, term)));
            case ROARING -> Roaring.of(new RoaringBitmap(), docs(at));
            case FAST_RANK -> Roaring.of(new FastRankRoaringBitmap(), docs(at));
            case ELIAS_FANO -> new EliasFano(new EliasFanoIndexedMonotoneLongBigList(docs(at)));
            case ARRAY -> new Sorted(docs(at));
          });
    }
    return sets;
  }

  private static IntArrayList docs(TermsEnum term) throws IOException {
    IntArrayList docs = new IntArrayList(term.docFreq());
    PostingsEnum postings = term.postings(null, PostingsEnum.NONE);
    while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      docs.add(postings.docID());
    }
    return docs;
  }

  /** Counts from the start of the list, with the term already found and the enum reused. */
  private static final class Scanned implements RankedSet {
    private final TermsEnum term;
    private final long heapBits;
    private PostingsEnum postings;

    Scanned(TermsEnum term, long heapBits) throws IOException {
      this.term = term;
      this.heapBits = heapBits;
      postings = term.postings(null, PostingsEnum.NONE);
    }

    @Override
    public int rank(int x) throws IOException {
      PostingsEnum docs = rewind();
      int rank = 0;
      while (docs.nextDoc() < x) {
        rank++;
      }
      return rank;
    }

    @Override
    public int select(int i) throws IOException {
      PostingsEnum docs = rewind();
      for (int skipped = 0; skipped < i; skipped++) {
        docs.nextDoc();
      }
      return docs.nextDoc();
    }

    @Override
    public long heapBits() {
      return heapBits;
    }

    private PostingsEnum rewind() throws IOException {
      postings = term.postings(postings, PostingsEnum.NONE);
      return postings;
    }
  }

  private record Succinct(Fid fid) implements RankedSet {
    @Override
    public int rank(int x) {
      return fid.rank(x);
    }

    @Override
    public int select(int i) {
      return fid.select(i);
    }
  }

  private record Roaring(RoaringBitmap bitmap) implements RankedSet {
    static Roaring of(RoaringBitmap empty, IntArrayList docs) {
      empty.addN(docs.elements(), 0, docs.size());
      empty.runOptimize();
      return new Roaring(empty);
    }

    @Override
    public int rank(int x) {
      return x == 0 ? 0 : bitmap.rank(x - 1); // Roaring's rank counts x itself.
    }

    @Override
    public int select(int i) {
      return bitmap.select(i);
    }

    @Override
    public long heapBits() {
      long cache = bitmap instanceof FastRankRoaringBitmap ? bitmap.getContainerCount() : 0;
      return (long) Byte.SIZE * bitmap.serializedSizeInBytes() + Integer.SIZE * cache;
    }
  }

  private record EliasFano(EliasFanoIndexedMonotoneLongBigList list) implements RankedSet {
    @Override
    public int rank(int x) {
      long index = list.successorIndex(x);
      return (int) (index < 0 ? list.size64() : index);
    }

    @Override
    public int select(int i) {
      return (int) list.getLong(i);
    }

    @Override
    public long heapBits() {
      return list.numBits();
    }
  }

  private record Sorted(IntArrayList docs) implements RankedSet {
    @Override
    public int rank(int x) {
      int at = Arrays.binarySearch(docs.elements(), 0, docs.size(), x);
      return at < 0 ? -at - 1 : at;
    }

    @Override
    public int select(int i) {
      return docs.getInt(i);
    }

    @Override
    public long heapBits() {
      return (long) Integer.SIZE * docs.size();
    }
  }
}
