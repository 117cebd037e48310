package dev.succinct.benchmarks.dynamic;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.index.Bound;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.openjdk.jol.info.GraphLayout;

/** The sizes, which are exact: in the heap, and stored. */
final class Space {
  private static final String SERIAL = "dynamic serial size";
  private static final List<Subject> SUBJECTS =
      List.of(Subject.FAST, Subject.COMPACT, Subject.ROARING);

  private Space() {}

  /** All that the set can reach, after inserts in random order and after deleting 40% of them. */
  static void heap(Shape shape, Results results) {
    int[] keys = shape.shuffled(shape.size());
    Shape shrunk = new Shape(shape.universe(), (int) (shape.size() * 6L / 10));
    for (Subject subject : SUBJECTS) {
      MutableSet set = subject.build(shape.universe());
      for (int key : keys) {
        set.insert(key);
      }
      addHeap(shape.toString(), shape, subject, set, results);
      for (int i = shrunk.size(); i < keys.length; i++) {
        set.delete(keys[i]);
      }
      addHeap(shape + ", then 40% deleted", shrunk, subject, set, results);
    }
  }

  private static void addHeap(
      String task, Shape shape, Subject subject, MutableSet set, Results results) {
    double bits = GraphLayout.parseInstance(set.trimmed()).totalSize() * 8.0;
    Bound bound = new Bound(shape.boundBits(), shape.size());
    results.add(
        "dynamic heap over log2 C(U,n)", task, subject.label, null, bound.per(bits - bound.bits()));
  }

  /** Each set is stored on its own, and all have the universe that the greatest key needs. */
  static void serial(String name, List<int[]> sets, Results results) throws IOException {
    int universe = 1 + sets.stream().mapToInt(keys -> keys[keys.length - 1]).max().orElseThrow();
    Bound bound =
        new Bound(
            sets.stream().mapToDouble(keys -> new Shape(universe, keys.length).boundBits()).sum(),
            sets.stream().mapToLong(keys -> keys.length).sum());
    for (Subject subject : SUBJECTS) {
      double bits = 0;
      for (int[] keys : sets) {
        DataOutputStream out = new DataOutputStream(OutputStream.nullOutputStream());
        subject.build(universe, keys).writeTo(out);
        bits += out.size() * 8.0;
      }
      results.add(SERIAL, name, subject.label, Subject.ROARING.label, bound.per(bits));
    }
    results.add(SERIAL, name, Bound.SUBJECT, null, bound.per(bound.bits()));
  }
}
