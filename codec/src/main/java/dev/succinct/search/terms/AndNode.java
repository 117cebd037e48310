package dev.succinct.search.terms;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The docs in all of some nodes and in none of some others. With no nodes it is every doc. */
final class AndNode extends Node {
  /** The smallest first, since it rules out the most. */
  final Node[] required;

  final Node[] prohibited;
  private @Nullable FixedBitSet scratch;

  AndNode(List<Node> required, List<Node> prohibited, int maxDoc) {
    super(required.stream().mapToInt(node -> node.size).min().orElse(maxDoc), maxDoc);
    this.required = required.toArray(Node[]::new);
    this.prohibited = prohibited.toArray(Node[]::new);
    Arrays.sort(this.required, Comparator.comparingInt(node -> node.size));
  }

  boolean isEveryDoc() {
    return required.length == 0 && prohibited.length == 0;
  }

  @Override
  int probe(int doc) throws IOException {
    for (Node node : required) {
      int next = node.probe(doc);
      if (next != doc) {
        return next;
      }
    }
    for (Node node : prohibited) {
      if (node.probe(doc) == doc) {
        return doc + 1;
      }
    }
    return doc;
  }

  @Override
  void fill(FixedBitSet window, int base, int end) throws IOException {
    if (scratch == null) {
      scratch = new FixedBitSet(window.length());
    }
    if (required.length == 0) {
      window.set(0, window.length());
    } else {
      required[0].fill(window, base, end);
    }
    for (int i = 1; i < required.length; i++) {
      required[i].fill(scratch, base, end);
      window.and(scratch);
    }
    for (Node node : prohibited) {
      node.fill(scratch, base, end);
      window.andNot(scratch);
    }
  }
}
