package dev.succinct.search.sets;

import dev.succinct.codec.livedocs.DeletedDocs;
import dev.succinct.compat.LiveDocsBits;
import dev.succinct.fid.Fid;
import java.util.PrimitiveIterator;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Intersects a set with a segment's deleted docs, in the cheapest of three ways. */
public final class DeletedMatches {
  /** Rough costs in nanoseconds: of a search in a set, and of reading one key and its live bit. */
  private static final long PROBE_COST = 64;

  private static final long SCAN_COST = 4;

  private DeletedMatches() {}

  public static SizedFid of(Fid matches, LeafReader reader, Bits live) {
    long probing = PROBE_COST * reader.numDeletedDocs();
    long scanning = SCAN_COST * matches.size();
    long masking = reader.maxDoc() / 32L + matches.size() / 2L;
    if (masking < Math.min(probing, scanning)) {
      return mask(matches, live);
    }
    DocBuffer both = new DocBuffer(reader.maxDoc());
    if (probing < scanning) {
      for (PrimitiveIterator.OfInt docs = DeletedDocs.of(reader).iterator(); docs.hasNext(); ) {
        int doc = docs.nextInt();
        if (matches.contains(doc)) {
          both.add(doc);
        }
      }
    } else {
      for (PrimitiveIterator.OfInt docs = matches.iterator(); docs.hasNext(); ) {
        int doc = docs.nextInt();
        if (!live.get(doc)) {
          both.add(doc);
        }
      }
    }
    return both.build();
  }

  /** When both sets are large their blocks are bitmaps, which meet 64 docs at a time. */
  private static SizedFid mask(Fid matches, Bits live) {
    FixedBitSet both = new FixedBitSet(matches.universe());
    matches.addTo(both.getBits());
    both.and(LiveDocsBits.deleted(live));
    return DocBuffer.of(both);
  }
}
