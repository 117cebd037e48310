package dev.succinct.search.select;

import dev.succinct.search.order.SortValues;
import dev.succinct.search.order.Sorts;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TaskExecutor;

/**
 * Finds the matches of given ranks under a sort of {@linkplain Sorts#isPlain plain} fields, in the
 * manner of Floyd and Rivest.
 *
 * <p>A round sorts a sample of the candidates. Those of the sample that lie near the wanted ranks
 * are the pivots. One pass counts the candidates between each two pivots, and only the buckets that
 * hold a wanted rank go on to the next round. When few are left, they are sorted. Chance decides
 * only how long this takes.
 *
 * <p>Beside the sets of candidates, which take at most a bit for each doc, a round holds {@link
 * #MAX_SAMPLE} sort values and {@link #MAX_NOTES} longs.
 */
public final class Selection {
  static final int MAX_NOTES = 1 << 20;
  private static final int MAX_SAMPLE = 4096;

  /** More separate ranks would leave few buckets unwanted, so they are taken in parts. */
  private static final int MAX_GROUPS = 128;

  /** How many standard deviations from its expected place in the sample a rank may be. */
  private static final int MARGIN = 4;

  private final Sort sort;
  private final TaskExecutor executor;
  private final Deadline deadline;
  private final int maxNotes;
  private final SplittableRandom random = new SplittableRandom(1);

  private List<LiveMatches> candidates = List.of();
  private int size;

  public Selection(Sort sort, TaskExecutor executor, Deadline deadline) {
    this(sort, executor, deadline, MAX_NOTES);
  }

  Selection(Sort sort, TaskExecutor executor, Deadline deadline, int maxNotes) {
    this.sort = sort;
    this.executor = executor;
    this.deadline = deadline;
    this.maxNotes = maxNotes;
  }

  /** The hits of the ascending {@code ranks}, which must exist; or none if time ran out. */
  public FieldDoc[] at(List<LiveMatches> matches, int[] ranks) throws IOException {
    int groups = 1;
    for (int i = 1; i < ranks.length; i++) {
      groups += ranks[i] > ranks[i - 1] + 1 ? 1 : 0;
    }
    if (groups > MAX_GROUPS) {
      int half = ranks.length / 2;
      List<FieldDoc> hits = new ArrayList<>(List.of(at(matches, Arrays.copyOf(ranks, half))));
      hits.addAll(List.of(at(matches, Arrays.copyOfRange(ranks, half, ranks.length))));
      return deadline.stoppedWork() ? new FieldDoc[0] : hits.toArray(FieldDoc[]::new);
    }
    setCandidates(matches);
    int[] left = ranks.clone();
    int weight = pivotWeight();
    while (size > 2L * ranks.length + 32L * groups * weight && !deadline.stoppedWork()) {
      // A pivot costs about as much as `weight` of the 2 * groups * size / sample docs kept.
      int sample = (int) Math.sqrt(2.0 * groups * size / weight);
      narrow(left, Math.min(MAX_SAMPLE, Math.max(8 * groups, sample)));
    }
    if (deadline.stoppedWork()) {
      return new FieldDoc[0];
    }
    List<FieldDoc> rest = sortedSample(size);
    return Arrays.stream(left).mapToObj(rest::get).toArray(FieldDoc[]::new);
  }

  private void setCandidates(List<LiveMatches> segments) {
    candidates = segments.stream().filter(segment -> segment.size() > 0).toList();
    size = candidates.stream().mapToInt(LiveMatches::size).sum();
  }

  /** A string has to be looked up in every segment. */
  private int pivotWeight() {
    boolean strings =
        Arrays.stream(sort.getSort()).anyMatch(f -> Sorts.valueType(f) == SortField.Type.STRING);
    return strings ? Math.min(1 + candidates.size(), 16) : 1;
  }

  /** Drops candidates, and lowers each of {@code ranks} by those dropped before it. */
  private void narrow(int[] ranks, int sampleSize) throws IOException {
    List<FieldDoc> sample = sortedSample(sampleSize);
    int from = place(ranks[0], sampleSize, -MARGIN);
    int to = place(ranks[ranks.length - 1], sampleSize, MARGIN);
    List<FieldDoc> pivots = sample.subList(Math.max(0, from), Math.min(sampleSize, to));
    int firstLikely = from < 0 ? 0 : 1;
    int lastLikely = to > sampleSize ? pivots.size() : pivots.size() - 1;
    List<Callable<SegmentPass>> tasks = new ArrayList<>();
    for (LiveMatches segment : candidates) {
      SegmentPass pass = new SegmentPass(segment, sort, pivots, deadline);
      int room = (int) ((long) maxNotes * segment.size() / size);
      tasks.add(() -> pass.count(firstLikely, lastLikely, room));
    }
    List<SegmentPass> passes = executor.invokeAll(tasks);
    if (deadline.stoppedWork()) {
      return;
    }
    boolean[] wanted = new boolean[pivots.size() + 1];
    int first = -1;
    int bucket = 0;
    for (int next = 0, passed = 0, dropped = 0; next < ranks.length; bucket++) {
      int count = 0;
      for (SegmentPass pass : passes) {
        count += pass.counts[bucket];
      }
      passed += count;
      for (; next < ranks.length && ranks[next] < passed; next++) {
        wanted[bucket] = true;
        first = first < 0 ? bucket : first;
        ranks[next] -= dropped;
      }
      dropped += wanted[bucket] ? 0 : count;
    }
    List<LiveMatches> kept = new ArrayList<>();
    for (SegmentPass pass : passes) {
      kept.add(pass.keep(wanted, first, bucket - 1));
    }
    setCandidates(kept);
  }

  /** The index in the sorted sample that lies so many deviations from where the rank is due. */
  private int place(int rank, int sampleSize, int deviations) {
    double share = (rank + 0.5) / size;
    double deviation = Math.sqrt(sampleSize * share * (1 - share)) + 1;
    return (int) Math.floor(share * sampleSize + deviations * deviation);
  }

  /** One candidate from each of {@code n} equal stretches of doc order, in the sort's order. */
  private List<FieldDoc> sortedSample(int n) throws IOException {
    List<FieldDoc> hits = new ArrayList<>(n);
    int segment = 0;
    int before = 0;
    SortValues values = new SortValues(candidates.get(0).context, sort);
    for (int i = 0; i < n; i++) {
      int position = (int) random.nextLong((long) i * size / n, (i + 1L) * size / n);
      while (position - before >= candidates.get(segment).size()) {
        before += candidates.get(segment++).size();
        values = new SortValues(candidates.get(segment).context, sort);
      }
      hits.add(values.read(candidates.get(segment).select(position - before)));
    }
    hits.sort(values::compareHits);
    return hits;
  }
}
