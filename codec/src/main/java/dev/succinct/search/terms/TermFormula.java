package dev.succinct.search.terms;

import dev.succinct.compat.BitWindows;
import dev.succinct.fid.Fid;
import dev.succinct.search.sets.AllDocs;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.SortedDocs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * AND, OR and NOT of terms, within a span of one segment. It either combines the lists 64 docs at a
 * time, or walks the shortest required list and probes the others, whichever costs less. An
 * instance makes one pass.
 */
public final class TermFormula {
  // Rough costs in nanoseconds. Only their ratios matter.
  private static final double WORD = 0.5;
  private static final double POSTING = 3;
  private static final double BIT_PROBE = 2;
  private static final double LIST_PROBE = 15;
  private static final double LUCENE_PER_MATCH = 8;

  /** Lucene would look each term up again. Work of a few look-ups is better done here. */
  private static final double SMALL_WORK_PER_TERM = 5000;

  private final Node root;
  private final int maxDoc;
  private final DocSpan span;
  private final List<TermNode> terms = new ArrayList<>();

  /** The list to walk, if probing is the cheaper way. */
  private final @Nullable TermNode lead;

  private final double cost;

  private TermFormula(Node root, int maxDoc, DocSpan span) {
    this.root = root;
    this.maxDoc = maxDoc;
    this.span = span;
    gather(root);
    double words = WORD * (span.length() >>> 6);
    double byWords = 2 * words;
    double probe = 0;
    for (TermNode term : terms) {
      byWords += term.words != null ? words : POSTING * inSpan(term);
      probe += term.words != null ? BIT_PROBE : LIST_PROBE;
    }
    Node first = root instanceof AndNode and && and.required.length > 0 ? and.required[0] : root;
    double byProbes = Double.POSITIVE_INFINITY;
    if (first instanceof TermNode term) {
      byProbes = inSpan(term) * (POSTING + probe - (term.words != null ? 0 : LIST_PROBE - 1));
    }
    lead = byProbes < byWords ? (TermNode) first : null;
    cost = Math.min(byProbes, byWords);
  }

  /** Whether {@code query} is made of terms alone. */
  public static boolean accepts(Query query) {
    return FormulaReader.accepts(query);
  }

  /** Looks up the terms of a query that it {@link #accepts}. */
  public static TermFormula of(LeafReader reader, Query query, DocSpan span) throws IOException {
    return new TermFormula(new FormulaReader(reader).read(query), reader.maxDoc(), span);
  }

  private void gather(Node node) {
    if (node instanceof TermNode term) {
      terms.add(term);
    } else if (node instanceof OrNode or) {
      List.of(or.options).forEach(this::gather);
    } else {
      List.of(((AndNode) node).required).forEach(this::gather);
      List.of(((AndNode) node).prohibited).forEach(this::gather);
    }
  }

  private double inSpan(Node node) {
    return (double) node.size * span.length() / maxDoc;
  }

  /** About how many docs it matches at most. */
  public long estimate() {
    return (long) inSpan(root);
  }

  /** About how many nanoseconds a pass takes. */
  public long cost() {
    return (long) cost;
  }

  /**
   * Whether a pass here is cheaper than Lucene's. With several lists and no bitmap, it is only no
   * dearer.
   */
  public boolean pays() {
    boolean hasBitmap = terms.stream().anyMatch(term -> term.words != null);
    boolean lone = root instanceof TermNode term && term.set != null;
    return cost <= SMALL_WORK_PER_TERM * terms.size()
        || ((hasBitmap || lone || terms.isEmpty()) && cost <= LUCENE_PER_MATCH * inSpan(root));
  }

  /** The matches in the whole segment, if the index holds them as a set with rank and select. */
  public @Nullable Fid direct() {
    if (root.size == 0) {
      return new SortedDocs(maxDoc);
    } else if (root instanceof AndNode and && and.isEveryDoc()) {
      return new AllDocs(maxDoc);
    }
    return root instanceof TermNode term ? term.set : null;
  }

  /** Whether {@link #count} can do with the lengths of the lists, if no doc is deleted. */
  public boolean countsByLengths() {
    if (span.length() < maxDoc) {
      return false;
    } else if (root instanceof AndNode and) {
      return and.required.length == 0
          && and.prohibited.length == 1
          && and.prohibited[0] instanceof TermNode;
    } else if (root instanceof OrNode or) {
      // Their overlap costs a probe for each doc of the shorter list.
      return terms.size() == 2
          && or.options.length == 2
          && or.options[0] instanceof TermNode a
          && or.options[1] instanceof TermNode b
          && 10L * Math.min(a.size, b.size) < Math.max(a.size, b.size);
    }
    return true;
  }

  /** How many docs match and are {@code live}. */
  public int count(@Nullable Bits live, Deadline deadline) throws IOException {
    if (live != null || !countsByLengths()) {
      return run(live, null, deadline);
    } else if (root instanceof OrNode) {
      Node both = new AndNode(List.copyOf(terms), List.of(), maxDoc);
      int overlap = new TermFormula(both, maxDoc, span).run(null, null, deadline);
      return terms.get(0).size - overlap + terms.get(1).size;
    }
    return root instanceof AndNode ? maxDoc - terms.get(0).size : root.size;
  }

  /** Adds the docs that match and are {@code live} to {@code docs}. */
  public void collect(@Nullable Bits live, DocBuffer docs, Deadline deadline) throws IOException {
    run(live, docs, deadline);
  }

  private int run(@Nullable Bits live, @Nullable DocBuffer docs, Deadline deadline)
      throws IOException {
    return lead == null ? byWords(live, docs, deadline) : byProbes(lead, live, docs, deadline);
  }

  private int byProbes(
      TermNode list, @Nullable Bits live, @Nullable DocBuffer docs, Deadline deadline)
      throws IOException {
    int count = 0;
    int doc = list.moveTo(span.from());
    for (int steps = 0; doc < span.to() && !deadline.hasPassed(steps); steps++) {
      int next = root.probe(doc);
      if (next == doc && (live == null || live.get(doc))) {
        count++;
        if (docs != null) {
          docs.add(doc);
        }
      }
      doc = next >= span.to() ? next : list.moveTo(Math.max(next, doc + 1));
    }
    return count;
  }

  private int byWords(@Nullable Bits live, @Nullable DocBuffer docs, Deadline deadline)
      throws IOException {
    FixedBitSet window = new FixedBitSet(Math.min(Node.WINDOW_DOCS - 64, span.length() & ~63) + 64);
    BitWindows mask = live == null ? null : new BitWindows(live, estimate());
    int count = 0;
    for (int from = span.from(); from < span.to() && !deadline.hasPassed(); ) {
      from = root.probe(from);
      if (from < span.to()) {
        int base = from & ~63;
        int end = (int) Math.min((long) base + window.length(), span.to());
        root.fill(window, base, end);
        window.getBits()[0] &= -1L << from;
        if (end - base < window.length()) {
          window.clear(end - base, window.length());
        }
        if (mask != null) {
          mask.keepLive(window, base);
        }
        if (docs == null) {
          count += window.cardinality();
        } else {
          docs.addWindow(window, base);
        }
        from = end;
      }
    }
    return count;
  }
}
