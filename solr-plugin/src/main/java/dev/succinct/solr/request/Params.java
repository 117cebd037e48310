package dev.succinct.solr.request;

import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;

/** The request parameters that users give, and the 400 that a bad one gets. */
public final class Params {
  /** With false, pages and counts take Solr's own path. */
  public static final String ENABLED = "succinct";

  /** The {@code start} from which a page is worth a cached set or an exchange between shards. */
  public static final String MIN_START = "succinct.minStart";

  /** The number of docs to draw. */
  public static final String SAMPLE = "sample";

  private static final int DEFAULT_MIN_START = 1000;

  private Params() {}

  public static boolean enabled(SolrParams params) {
    try {
      return params.getBool(ENABLED, true);
    } catch (SolrException e) {
      throw bad(ENABLED + " must be true or false, got '" + params.get(ENABLED) + "'");
    }
  }

  public static int minStart(SolrParams params) {
    String text = params.get(MIN_START);
    return text == null ? DEFAULT_MIN_START : (int) whole(MIN_START, text, 0, Integer.MAX_VALUE);
  }

  /**
   * The characters in all values, which bound the size of the queries that are parsed from them.
   */
  public static long length(SolrParams params) {
    long length = 0;
    for (Map.Entry<String, String[]> parameter : params) {
      for (String value : Objects.requireNonNullElse(parameter.getValue(), new String[0])) {
        length += value == null ? 0 : value.length();
      }
    }
    return length;
  }

  /** Parses the value of the parameter {@code name} as a whole number in {@code [min, max]}. */
  public static long whole(String name, String text, long min, long max) {
    String range = min == Long.MIN_VALUE ? "" : " from " + min + " to " + max;
    String problem = name + " must be a whole number" + range + ", got '" + text + "'";
    long value;
    try {
      value = Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw bad(problem);
    }
    if (value < min || value > max) {
      throw bad(problem);
    }
    return value;
  }

  public static SolrException bad(String problem) {
    return new SolrException(ErrorCode.BAD_REQUEST, problem);
  }
}
