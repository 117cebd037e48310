package dev.succinct.search.terms;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.compat.BitWindows;
import dev.succinct.fid.Fid;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A term's list: its words in place if it is stored as a bitmap, and else its postings. */
final class TermNode extends Node {
  final PostingsEnum postings;
  final @Nullable DocWords words;

  /** The list with rank and select. Only a list of this codec, unwrapped, has one. */
  final @Nullable Fid set;

  TermNode(PostingsEnum postings, @Nullable Fid set, int docFreq, int maxDoc) {
    super(docFreq, maxDoc);
    this.postings = postings;
    this.set = set;
    this.words = set instanceof DocWords bitmap ? bitmap : null;
  }

  @Override
  int probe(int doc) throws IOException {
    if (words != null) {
      return words.contains(doc) ? doc : doc + 1;
    }
    return moveTo(doc);
  }

  /** The first doc of the postings from {@code doc} on. */
  int moveTo(int doc) throws IOException {
    int current = postings.docID();
    if (current >= doc) {
      return current;
    }
    return current + 1 == doc ? postings.nextDoc() : postings.advance(doc);
  }

  @Override
  void fill(FixedBitSet window, int base, int end) throws IOException {
    if (words != null) {
      words.copyWords(base >>> 6, window.getBits(), FixedBitSet.bits2words(end - base));
    } else {
      window.clear();
      addTo(window, window, base, end);
    }
  }

  @Override
  void addTo(FixedBitSet window, FixedBitSet scratch, int base, int end) throws IOException {
    if (words != null) {
      super.addTo(window, scratch, base, end);
    } else {
      moveTo(base);
      BitWindows.add(postings, end, window, base);
    }
  }
}
