package dev.succinct.search.sets;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.codec.livedocs.DeletedDocs;
import dev.succinct.compat.BitWindows;
import dev.succinct.compat.LiveDocsBits;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.PrimitiveIterator;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Intersects a set with a segment's deleted docs, in the cheapest of three ways. */
public final class DeletedMatches {
  // Rough costs in nanoseconds: of a search in a list, of one in a bitmap, and of reading one key
  // and its live bit.
  private static final long PROBE_COST = 64;
  private static final long BIT_PROBE_COST = 12;
  private static final long SCAN_COST = 4;

  /** {@link DeletedDocs} encodes the deletes once for a reader, which is cheap only for a few. */
  private static final int DOCS_PER_DELETE = 256;

  private enum Way {
    PROBE,
    SCAN,
    MASK
  }

  private final Fid matches;
  private final LeafReader reader;
  private final Bits live;
  private final DocSpan span;
  private final Way way;
  private final long cost;

  /** Chooses how to find the deleted matches, of which those in {@code span} are needed. */
  public DeletedMatches(Fid matches, LeafReader reader, Bits live, DocSpan span) {
    this.matches = matches;
    this.reader = reader;
    this.live = live;
    this.span = span;
    int maxDoc = reader.maxDoc();
    // Other bits, such as those of a reader that hides docs, would be read one by one.
    boolean byWord = BitWindows.isBitSet(live);
    boolean few = reader.numDeletedDocs() <= maxDoc / DOCS_PER_DELETE;
    boolean bitmap = matches instanceof DocWords || matches instanceof AllDocs;
    long probing = Long.MAX_VALUE;
    if (byWord && few && reader.getReaderCacheHelper() != null) {
      probing = (bitmap ? BIT_PROBE_COST : PROBE_COST) * reader.numDeletedDocs();
    }
    long masking = byWord ? maxDoc / 16L + (bitmap ? 0 : matches.size()) : Long.MAX_VALUE;
    long scanning =
        SCAN_COST
            * (span.length() == maxDoc
                ? matches.size()
                : matches.rank(span.to()) - matches.rank(span.from()));
    cost = Math.min(probing, Math.min(scanning, masking));
    way = cost == scanning ? Way.SCAN : cost == probing ? Way.PROBE : Way.MASK;
  }

  /** About how many nanoseconds {@link #build} takes. */
  public long cost() {
    return cost;
  }

  /** Whether it looks up a few deleted docs, and reads nothing else of the matches. */
  public boolean probes() {
    return way == Way.PROBE;
  }

  /** The docs among which {@link #build} finds every deleted match. */
  public DocSpan covers() {
    return way == Way.SCAN ? span : new DocSpan(0, reader.maxDoc());
  }

  public SizedFid build() throws IOException {
    return switch (way) {
      case PROBE -> probe();
      case SCAN -> scan();
      case MASK -> mask();
    };
  }

  private SizedFid probe() {
    DocBuffer both = new DocBuffer(reader.maxDoc());
    for (PrimitiveIterator.OfInt docs = DeletedDocs.of(reader).iterator(); docs.hasNext(); ) {
      int doc = docs.nextInt();
      if (matches.contains(doc)) {
        both.add(doc);
      }
    }
    return both.build();
  }

  private SizedFid scan() throws IOException {
    DocBuffer both = new DocBuffer(reader.maxDoc());
    DocIdSetIterator docs = SetIterator.of(matches);
    for (int doc = docs.advance(span.from()); doc < span.to(); doc = docs.nextDoc()) {
      if (!live.get(doc)) {
        both.add(doc);
      }
    }
    return both.build();
  }

  private SizedFid mask() {
    FixedBitSet deleted = LiveDocsBits.deleted(live);
    if (matches.size() < matches.universe()) {
      FixedBitSet all = new FixedBitSet(matches.universe());
      matches.addTo(all.getBits());
      deleted.and(all);
    }
    return DocBuffer.of(deleted);
  }
}
