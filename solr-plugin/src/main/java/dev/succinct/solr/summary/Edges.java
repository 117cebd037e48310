package dev.succinct.solr.summary;

import dev.succinct.search.RankedMatches;
import dev.succinct.solr.request.Params;
import java.math.BigDecimal;
import java.text.ParseException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.NumericUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.NumberType;
import org.apache.solr.util.DateMathParser;

/**
 * The edges of one field's buckets, read from a request.
 *
 * @param values longs, floats, doubles or dates, ascending
 */
public record Edges(List<Object> values) {
  private static final String EDGES = "histogram.edges";
  private static final String START = "histogram.start";
  private static final String END = "histogram.end";
  private static final String GAP = "histogram.gap";
  private static final int MAX_BUCKETS = 10_000;

  public static Edges parse(SolrParams params, String field, NumberType type) {
    String list = params.getFieldParam(field, EDGES);
    String start = params.getFieldParam(field, START);
    String end = params.getFieldParam(field, END);
    String gap = params.getFieldParam(field, GAP);
    List<Object> values = new ArrayList<>();
    if (list != null) {
      for (String text : list.split(",", -1)) {
        append(values, parse(EDGES, text, type), EDGES + " must be ascending");
      }
      if (values.size() < 2) {
        throw Params.bad(EDGES + " needs at least two values, got '" + list + "'");
      }
    } else if (start != null && end != null && gap != null) {
      Object last = parse(END, end, type);
      Object edge = parse(START, start, type);
      if (key(edge) >= key(last)) {
        throw Params.bad(END + " must be greater than " + START);
      }
      Object first = edge;
      while (key(edge) < key(last)) {
        append(values, edge, GAP + " must be positive, and large enough to tell edges apart");
        edge = step(first, edge, values.size(), gap, type);
      }
      append(values, last, END + " must be greater than " + START);
    } else {
      throw Params.bad(
          "histogram=" + field + " needs " + EDGES + ", or " + START + ", " + END + " and " + GAP);
    }
    return new Edges(values);
  }

  /** The edges as {@link RankedMatches#histogram(SortField, long[])} takes them. */
  public long[] keys() {
    return values.stream().mapToLong(Edges::key).toArray();
  }

  private static void append(List<Object> values, Object edge, String ifNotAscending) {
    if (!values.isEmpty() && key(edge) <= key(values.get(values.size() - 1))) {
      throw Params.bad(ifNotAscending);
    }
    if (values.size() > MAX_BUCKETS) {
      throw Params.bad("a histogram has at most " + MAX_BUCKETS + " buckets");
    }
    values.add(edge);
  }

  @SuppressWarnings("JavaUtilDate") // Solr's date math and response writers use Date.
  private static long key(Object value) {
    if (value instanceof Date date) {
      return date.getTime();
    } else if (value instanceof Float number) {
      return NumericUtils.floatToSortableInt(number);
    } else if (value instanceof Double number) {
      return NumericUtils.doubleToSortableLong(number);
    }
    return (Long) value;
  }

  private static Object parse(String name, String text, NumberType type) {
    try {
      return switch (type) {
        case INTEGER, LONG -> Params.whole(name, text, Long.MIN_VALUE, Long.MAX_VALUE);
        case FLOAT -> finite(Float.valueOf(text));
        case DOUBLE -> finite(Double.valueOf(text));
        case DATE -> DateMathParser.parseMath(null, text.strip());
      };
    } catch (NumberFormatException e) {
      throw Params.bad(name + " must be a finite number, got '" + text + "'");
    } catch (DateTimeException | ArithmeticException | SolrException e) {
      throw Params.bad(
          type == NumberType.DATE
              ? name + " must be a date such as 2024-01-31T00:00:00Z or NOW/DAY, got '" + text + "'"
              : String.valueOf(e.getMessage()));
    }
  }

  private static Number finite(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw new NumberFormatException();
    }
    return number;
  }

  /** The edge after {@code previous}, which is edge {@code n} after {@code first}. */
  private static Object step(Object first, Object previous, int n, String gap, NumberType type) {
    if (type == NumberType.DATE) {
      DateMathParser math = new DateMathParser();
      math.setNow((Date) previous);
      try {
        return math.parseMath(gap);
      } catch (ParseException
          | DateTimeException
          | ArithmeticException
          | IllegalArgumentException e) {
        throw Params.bad(
            GAP + " must be date math such as +1DAY (%2B1DAY in a URL), got '" + gap + "'");
      }
    }
    if (previous instanceof Long edge) {
      long next = edge + Params.whole(GAP, gap, 1, Long.MAX_VALUE);
      return next < edge ? Long.MAX_VALUE : next;
    }
    // In decimal, so that three gaps of 0.1 make 0.3.
    double width = (Double) parse(GAP, gap, NumberType.DOUBLE);
    BigDecimal origin = new BigDecimal(first.toString());
    BigDecimal next = origin.add(BigDecimal.valueOf(width).multiply(BigDecimal.valueOf(n)));
    return type == NumberType.FLOAT ? (Object) next.floatValue() : (Object) next.doubleValue();
  }
}
