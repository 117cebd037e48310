package dev.succinct.benchmarks.index;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.memory.DirectPostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/** The ways to write an index that the benchmarks compare. */
public enum Format {
  STOCK("stock"),
  FAST("FAST"),
  COMPACT("COMPACT"),
  /** Uncompressed arrays on the heap, loaded when the index opens. */
  DIRECT("Direct");

  /** Stock and both succinct modes. */
  public static final List<Format> STOCK_AND_OURS = List.of(STOCK, FAST, COMPACT);

  private final String label;

  Format(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }

  /** Whether this is one of the succinct modes. */
  public boolean isOurs() {
    return this == FAST || this == COMPACT;
  }

  /** A codec that writes this format. */
  public Codec codec() {
    return switch (this) {
      case STOCK -> Codec.getDefault();
      case FAST -> new SuccinctCodec(Mode.FAST);
      case COMPACT -> new SuccinctCodec(Mode.COMPACT);
      case DIRECT -> direct();
    };
  }

  private static Codec direct() {
    PostingsFormat direct = new DirectPostingsFormat();
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public PostingsFormat postingsFormat() {
        return new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return direct;
          }
        };
      }
    };
  }
}
