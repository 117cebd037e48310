package dev.succinct.search.plan;

import dev.succinct.fid.Fid;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.cache.SegmentCache;
import dev.succinct.search.cache.SetStore.Content;
import dev.succinct.search.sets.DeletedMatches;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.LiveMatches;
import dev.succinct.search.sets.SizedFid;
import dev.succinct.search.sets.SortedDocs;
import dev.succinct.search.terms.TermFormula;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Where one segment's matches come from, and what that costs.
 *
 * <p>A set is <em>found</em> if the index or the cache holds it. Otherwise it is built within the
 * request's span, and only when an answer needs it or the query recurs. Either kind may still hold
 * deleted docs, which are then a second set.
 */
final class SegmentPlan {
  /** Nanoseconds, roughly, to put a match into a set. */
  private static final long COST_PER_MATCH = 3;

  /** A count that takes fewer nanoseconds is not worth a set, however often it recurs. */
  private static final long WORTH_A_SET = 5000;

  /** Lucene's cache runs a query over the deleted docs too from about this use on. */
  private static final int FREQUENT = 4;

  private static final int UNASKED = -2;

  /** The ways to count. */
  private enum Counting {
    KNOWN,
    SET,
    FORMULA,
    LUCENE
  }

  /** A set that holds every match in {@code covers}, and no doc that does not match. */
  private record Source(Fid set, DocSpan covers, Content content, Route route) {}

  final LeafReaderContext context;
  private final QueryPlan plan;
  private final LeafReader reader;
  private final boolean allLive;
  private final DocSpan all;
  private final DocSpan span;
  private final Filter filter;
  private final SegmentCache cache;

  private boolean lookedUp;
  private @Nullable Source source;
  private @Nullable Fid deleted;
  private @Nullable DeletedMatches deletedPlan;
  private @Nullable TermFormula formula;
  private @Nullable LiveMatches matches;

  /** The count; -1 if Lucene has no shortcut to it. */
  private int count = UNASKED;

  SegmentPlan(QueryPlan plan, LeafReaderContext context, DocSpan span, Filter filter) {
    this.plan = plan;
    this.context = context;
    this.span = span;
    this.filter = filter;
    reader = context.reader();
    allLive = reader.getLiveDocs() == null;
    all = new DocSpan(0, reader.maxDoc());
    cache = new SegmentCache(plan.store, plan.searcher, context, filter.query, filter.traits);
  }

  /** Asked for anew each time, since a reader's bits may belong to the thread that asked. */
  private @Nullable Bits live() {
    return reader.getLiveDocs();
  }

  boolean isEmpty() {
    return span.isEmpty();
  }

  private TermFormula formula() throws IOException {
    if (formula == null) {
      formula = TermFormula.of(reader, filter.query, span);
    }
    return formula;
  }

  /** A formula makes one pass, so the next use looks the terms up again. */
  private TermFormula takeFormula() throws IOException {
    TermFormula taken = formula();
    formula = null;
    return taken;
  }

  /** The set, if the index or the cache holds it or it has been built. */
  private @Nullable Source found() throws IOException {
    if (!lookedUp) {
      lookedUp = true;
      // A lone term is most often in the index, and any other query is sooner found in the cache.
      boolean lone = filter.query instanceof TermQuery;
      source = span.isEmpty() || lone ? fromIndex() : null;
      source = source != null ? source : fromCache(all);
      source = source != null || span.equals(all) ? source : fromCache(span);
      source = source != null || lone ? source : fromIndex();
      if (source != null) {
        findDeleted(source);
      }
    }
    return source;
  }

  private @Nullable Source fromIndex() throws IOException {
    Fid set = span.isEmpty() ? none() : filter.isFormula ? formula().direct() : null;
    return set == null ? null : new Source(set, all, Content.MATCHES, Routes.DIRECT);
  }

  private @Nullable Source fromCache(DocSpan covers) {
    Content content = Content.MATCHES;
    Fid set = cache.outlivesReader() ? cache.get(content, covers) : null;
    if (set == null && (!allLive || !cache.outlivesReader())) {
      content = Content.LIVE_MATCHES;
      set = cache.get(content, covers);
    }
    return set == null ? null : new Source(set, covers, content, cachedRoute());
  }

  private Fid none() {
    return new SortedDocs(reader.maxDoc());
  }

  /** Sets either {@link #deleted}, or how to build it. */
  private void findDeleted(Source from) {
    Bits live = live();
    if (live == null || from.content == Content.LIVE_MATCHES || from.set.size() == 0) {
      deleted = none();
      return;
    }
    deleted = cache.get(Content.DELETED_MATCHES, from.covers);
    if (deleted == null && !span.equals(from.covers)) {
      deleted = cache.get(Content.DELETED_MATCHES, span);
    }
    deletedPlan = deleted == null ? new DeletedMatches(from.set, reader, live, span) : null;
  }

  /** A filter that recurs in other wide windows is run over the whole segment, for them all. */
  private DocSpan toCover() throws IOException {
    boolean widen =
        plan.filterUses > plan.uses
            && span.length() >= reader.maxDoc() / 2
            && cache.obstacle(toHold()) == null;
    return widen ? all : span;
  }

  /**
   * With the deleted docs, a set stays right when more are deleted, but it takes longer to build.
   */
  private Content toHold() {
    int share = plan.filterUses >= FREQUENT ? 2 : 16;
    return cache.outlivesReader() && reader.numDeletedDocs() <= reader.maxDoc() / share
        ? Content.MATCHES
        : Content.LIVE_MATCHES;
  }

  /** Whether a set has been asked for before, and would be kept for the next time. */
  private boolean recurs(Content content, DocSpan covers) throws IOException {
    int uses = covers.equals(all) ? plan.filterUses : plan.uses;
    return uses > 0 && cache.obstacle(content) == null;
  }

  private Counting counting() throws IOException {
    Source from = found();
    if (from != null) {
      if (deletedPlan == null || from.route.path() != Path.POSTINGS) {
        return Counting.SET;
      } else if (from.set.size() == reader.maxDoc() && span.equals(all)) {
        count = reader.numDocs();
        return Counting.KNOWN;
      } else if (recurs(Content.DELETED_MATCHES, deletedPlan.covers())
          || (deletedPlan.probes() && deletedPlan.cost() < formula().cost())) {
        return Counting.SET;
      }
      return formula().pays() ? Counting.FORMULA : Counting.LUCENE;
    }
    boolean recurs = recurs(toHold(), toCover());
    if (!filter.isFormula) {
      return recurs && shortcut() < 0 ? Counting.SET : Counting.LUCENE;
    } else if (allLive && formula().countsByLengths()) {
      return Counting.FORMULA;
    } else if (recurs && formula().cost() > WORTH_A_SET) {
      return Counting.SET;
    }
    return formula().pays() ? Counting.FORMULA : Counting.LUCENE;
  }

  /** The count if Lucene has it without visiting the matches, or else -1. */
  private int shortcut() throws IOException {
    if (count == UNASKED) {
      count = span.equals(all) ? filter.weight().count(context) : -1;
    }
    return count;
  }

  Route countRoute() throws IOException {
    return switch (counting()) {
      case KNOWN -> Routes.DIRECT;
      case SET -> setRoute();
      case FORMULA -> Routes.FORMULA;
      case LUCENE -> Routes.ordinary(whyLuceneCounts());
    };
  }

  private String whyLuceneCounts() throws IOException {
    String obstacle = cache.obstacle(source == null ? toHold() : Content.DELETED_MATCHES);
    if (obstacle != null) {
      return obstacle;
    }
    return plan.uses == 0
        ? "a set would cost more than one count, and the query has not recurred"
        : "Lucene has the count at less cost than a set";
  }

  Route setRoute() throws IOException {
    Source from = found();
    return from != null ? from.route : buildRoute();
  }

  private Route buildRoute() throws IOException {
    String obstacle = cache.obstacle(toHold());
    return obstacle != null ? Routes.ordinary(obstacle) : cachedRoute();
  }

  private Route cachedRoute() {
    return new Route(
        Path.CACHED_FILTER,
        filter.query.getClass() == TermQuery.class
            ? "the term's postings in segment " + context.ord + " have no rank and select"
            : "the query is more than a term and ranges on the index-sort field");
  }

  /**
   * About how many nanoseconds more than a count it takes to have the set, if it will not recur.
   */
  long extraCostOfSet() throws IOException {
    Source from = found();
    if (from != null) {
      return deletedPlan == null
              || from.route.path() != Path.POSTINGS
              || recurs(Content.DELETED_MATCHES, deletedPlan.covers())
          ? 0
          : deletedPlan.cost();
    } else if (recurs(toHold(), toCover())) {
      return 0;
    } else if (!filter.isFormula) {
      return COST_PER_MATCH * Math.max(0, shortcut());
    } else if (!formula().pays()) {
      return COST_PER_MATCH * formula().estimate();
    }
    return allLive && formula().countsByLengths() ? formula().cost() : 0;
  }

  /** Whether {@link #count} visits the matches one by one. */
  boolean countVisitsMatches() throws IOException {
    return counting() == Counting.LUCENE && count < 0;
  }

  /** Does what must happen in the request's thread, and says whether any other may then count. */
  boolean prepareCount() throws IOException {
    if (count >= 0) {
      return false;
    }
    Counting way = counting();
    if (way == Counting.LUCENE) {
      plan.whole.weight();
      return count < 0;
    }
    return way == Counting.SET && prepareMatches();
  }

  int count() throws IOException {
    if (count >= 0) {
      return count;
    }
    int counted =
        switch (counting()) {
          case KNOWN -> count;
          case SET -> matches().size();
          case FORMULA -> takeFormula().count(live(), plan.deadline);
          case LUCENE ->
              new Evaluation(plan.whole.weight(), context, span, live(), plan.deadline).count();
        };
    count = plan.deadline.stoppedWork() ? count : counted;
    return counted;
  }

  /** As {@link #prepareCount}, for {@link #matches}. */
  boolean prepareMatches() throws IOException {
    if (found() != null || (filter.isFormula && formula().pays())) {
      return false;
    }
    weight();
    return true;
  }

  /**
   * If we will not keep the set, Lucene's cache may, so it is shown the query that it would see.
   */
  private Weight weight() throws IOException {
    boolean lucenes = cache.obstacle(toHold()) != null && plan.searcher.getQueryCache() != null;
    return (lucenes ? plan.whole : filter).weight();
  }

  LiveMatches matches() throws IOException {
    if (matches == null) {
      Source from = found();
      if (from == null) {
        from = build();
        source = from;
        findDeleted(from);
      }
      if (deletedPlan != null) {
        SizedFid set = deletedPlan.build();
        offer(Content.DELETED_MATCHES, deletedPlan.covers().intersect(from.covers), set);
        deleted = set.fid();
        deletedPlan = null;
      }
      matches = new LiveMatches(context, from.set, deleted == null ? none() : deleted, span);
    }
    return matches;
  }

  private Source build() throws IOException {
    DocSpan covers = toCover();
    Content content = toHold();
    Bits accepted = content == Content.MATCHES ? null : live();
    DocBuffer docs = new DocBuffer(reader.maxDoc());
    if (filter.isFormula && formula().pays()) {
      TermFormula terms =
          covers.equals(span) ? takeFormula() : TermFormula.of(reader, filter.query, covers);
      terms.collect(accepted, docs, plan.deadline);
    } else {
      new Evaluation(weight(), context, covers, accepted, plan.deadline).collect(docs);
    }
    SizedFid set = docs.build();
    offer(content, covers, set);
    return new Source(set.fid(), covers, content, buildRoute());
  }

  /** What was built after a timeout may be partial. */
  private void offer(Content content, DocSpan covers, SizedFid set) throws IOException {
    if (!plan.deadline.stoppedWork()) {
      cache.offer(content, covers, set);
    }
  }
}
