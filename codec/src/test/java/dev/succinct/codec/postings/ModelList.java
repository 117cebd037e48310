package dev.succinct.codec.postings;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.SeededSets;
import java.util.Random;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;

/** A list in plain arrays: the docs, and for each its positions. */
record ModelList(int[] docs, int[][] positions) {
  /** Mostly a few positions a doc, and now and then more than fill a chunk. */
  static ModelList random(Random random, int[] docs) {
    int[][] positions = new int[docs.length][];
    int most = 1 + SeededSets.logUniform(random, 6);
    for (int i = 0; i < docs.length; i++) {
      int freq = 1 + random.nextInt(random.nextInt(200) == 0 ? 3 * ListFormat.CHUNK_SIZE : most);
      positions[i] =
          SeededSets.anyShape(random, freq, freq + SeededSets.logUniform(random, 1 << 20));
    }
    return new ModelList(docs, positions);
  }

  /** The list as a writer takes it. */
  PostingsEnum postings() {
    return new PostingsEnum() {
      private int rank = -1;
      private int next;

      @Override
      public int docID() {
        return rank < 0 ? -1 : rank < docs.length ? docs[rank] : NO_MORE_DOCS;
      }

      @Override
      public int nextDoc() {
        rank++;
        next = 0;
        return docID();
      }

      @Override
      public int advance(int target) {
        throw new UnsupportedOperationException();
      }

      @Override
      public int freq() {
        return positions[rank].length;
      }

      @Override
      public int nextPosition() {
        return positions[rank][next++];
      }

      @Override
      public int startOffset() {
        return -1;
      }

      @Override
      public int endOffset() {
        return -1;
      }

      @Override
      public BytesRef getPayload() {
        return null;
      }

      @Override
      public long cost() {
        return docs.length;
      }
    };
  }
}
