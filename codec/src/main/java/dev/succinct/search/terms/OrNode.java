package dev.succinct.search.terms;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The docs in any of some nodes. With no nodes it is empty, and is never read. */
final class OrNode extends Node {
  final Node[] options;
  private @Nullable FixedBitSet scratch;

  OrNode(List<Node> options, int maxDoc) {
    super(options.stream().mapToLong(node -> node.size).sum(), maxDoc);
    this.options = options.toArray(Node[]::new);
  }

  @Override
  int probe(int doc) throws IOException {
    int least = NO_MORE_DOCS;
    for (int i = 0; i < options.length && least != doc; i++) {
      least = Math.min(least, options[i].probe(doc));
    }
    return least;
  }

  @Override
  void fill(FixedBitSet window, int base, int end) throws IOException {
    if (scratch == null) {
      scratch = new FixedBitSet(window.length());
    }
    options[0].fill(window, base, end);
    for (int i = 1; i < options.length; i++) {
      options[i].addTo(window, scratch, base, end);
    }
  }
}
