package dev.succinct.solr;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.IntDocValues;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;

/** The function {@code visited(N)}, which is 1 and counts the docs that it is asked about. */
public final class VisitedDocs extends ValueSourceParser {
  static final AtomicLong COUNT = new AtomicLong();
  static final String CONFIG =
      "<valueSourceParser name='visited' class='" + VisitedDocs.class.getName() + "'/>";

  @Override
  public ValueSource parse(FunctionQParser parser) throws SyntaxError {
    return new Source(parser.parseInt());
  }

  private static final class Source extends ValueSource {
    private final int name;

    Source(int name) {
      this.name = name;
    }

    @Override
    public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf) {
      return new IntDocValues(this) {
        @Override
        public int intVal(int doc) {
          COUNT.incrementAndGet();
          return 1;
        }
      };
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Source that && name == that.name;
    }

    @Override
    public int hashCode() {
      return name;
    }

    @Override
    public String description() {
      return "visited(" + name + ")";
    }
  }
}
