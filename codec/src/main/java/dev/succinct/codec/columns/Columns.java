package dev.succinct.codec.columns;

import dev.succinct.fid.Mode;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** The names in the doc-values files, and the way in to their writer and reader. */
public final class Columns {
  /** The format's name. The files do not depend on the Lucene line, so neither does this. */
  public static final String SPI_NAME = "Succinct";

  static final String DATA_EXTENSION = "scd";
  static final String META_EXTENSION = "scm";
  static final String DATA_CODEC = "SuccinctColumnsData";
  static final String META_CODEC = "SuccinctColumnsMeta";
  static final int VERSION_START = 0;
  static final int VERSION_CURRENT = VERSION_START;

  private Columns() {}

  /** Starts the files of a segment, or of one generation of its updates. */
  public static DocValuesConsumer write(SegmentWriteState state, Mode mode) throws IOException {
    return new ColumnsWriter(state, Settings.of(mode));
  }

  /** Opens them. */
  public static DocValuesProducer read(SegmentReadState state) throws IOException {
    return new ColumnsReader(state);
  }

  /**
   * The writer's choices. None of them is format, so tests use small ones.
   *
   * @param spoolLimit how many numbers a spool keeps on the heap
   * @param skipInterval how many docs with a value make an interval of a skip index
   */
  record Settings(Mode mode, int spoolLimit, int skipInterval) {
    static Settings of(Mode mode) {
      return new Settings(mode, 1 << 19, 4096);
    }
  }
}
