package dev.succinct.search.terms;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.compat.RenamedGetters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Turns a query into the nodes of one segment, leaving out the terms that it lacks. */
final class FormulaReader {
  private final LeafReader reader;
  private final int maxDoc;
  private final Map<String, TermsEnum> dictionaries = new HashMap<>();

  FormulaReader(LeafReader reader) {
    this.reader = reader;
    this.maxDoc = reader.maxDoc();
  }

  /** Classes are taken exactly, since a subclass may match other docs. */
  static boolean accepts(Query query) {
    Query inner = withoutScores(query);
    if (inner instanceof BooleanQuery bool) {
      for (BooleanClause clause : bool) {
        if (!accepts(RenamedGetters.query(clause))) {
          return false;
        }
      }
      return bool.getMinimumNumberShouldMatch() <= 1;
    }
    Class<?> type = inner.getClass();
    return type == TermQuery.class
        || type == MatchAllDocsQuery.class
        || type == MatchNoDocsQuery.class;
  }

  private static Query withoutScores(Query query) {
    if (query instanceof ConstantScoreQuery constant) {
      return withoutScores(constant.getQuery());
    }
    return query instanceof BoostQuery boosted ? withoutScores(boosted.getQuery()) : query;
  }

  Node read(Query query) throws IOException {
    Query inner = withoutScores(query);
    if (inner instanceof TermQuery term) {
      return read(term.getTerm());
    } else if (inner instanceof BooleanQuery bool) {
      return read(bool);
    }
    return inner instanceof MatchAllDocsQuery ? new AndNode(List.of(), List.of(), maxDoc) : none();
  }

  private Node none() {
    return new OrNode(List.of(), maxDoc);
  }

  private Node read(Term term) throws IOException {
    TermsEnum dictionary = dictionaries.get(term.field());
    if (dictionary == null) {
      Terms terms = reader.terms(term.field());
      dictionary = terms == null ? TermsEnum.EMPTY : terms.iterator();
      dictionaries.put(term.field(), dictionary);
    }
    if (!dictionary.seekExact(term.bytes())) {
      return none();
    }
    PostingsEnum postings = dictionary.postings(null, PostingsEnum.NONE);
    return new TermNode(postings, FidSource.find(postings), dictionary.docFreq(), maxDoc);
  }

  private Node read(BooleanQuery query) throws IOException {
    List<Node> required = new ArrayList<>();
    List<Node> prohibited = new ArrayList<>();
    List<Node> options = new ArrayList<>();
    // Beside a required clause, optional ones only add to the score.
    boolean needsOption =
        query.getMinimumNumberShouldMatch() > 0
            || query.clauses().stream().noneMatch(BooleanClause::isRequired);
    for (BooleanClause clause : query) {
      if (clause.isRequired() || clause.isProhibited() || needsOption) {
        Node node = read(RenamedGetters.query(clause));
        if (node.size > 0) {
          (clause.isRequired() ? required : clause.isProhibited() ? prohibited : options).add(node);
        } else if (clause.isRequired()) {
          return none();
        }
      }
    }
    if (needsOption) {
      if (options.isEmpty()) {
        return none();
      }
      required.add(options.size() == 1 ? options.get(0) : new OrNode(options, maxDoc));
    }
    required.removeIf(node -> node instanceof AndNode and && and.isEveryDoc());
    return required.size() == 1 && prohibited.isEmpty()
        ? required.get(0)
        : new AndNode(required, prohibited, maxDoc);
  }
}
