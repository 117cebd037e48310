package dev.succinct.benchmarks.corpus;

import java.io.IOException;
import org.apache.lucene.util.IOConsumer;

/** A sequence of texts that can be read more than once. */
@FunctionalInterface
public interface Documents {
  /** Hands each document to {@code consumer}, in order. */
  void forEach(IOConsumer<String> consumer) throws IOException;
}
