package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.workload.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A segment with all its documents but only some terms, so that its files measure just those. */
final class TermExtract extends FilterLeafReader {
  private final Set<BytesRef> kept;

  private TermExtract(LeafReader in, List<String> terms) {
    super(in);
    kept = terms.stream().map(BytesRef::new).collect(Collectors.toSet());
  }

  /** Writes an index of the most frequent terms of a band. */
  static void write(Path source, Words.Band band, int terms, Path target) throws IOException {
    try (OpenIndex index = OpenIndex.of(source)) {
      LeafReader extract =
          new TermExtract(
              index.segment(), index.topTerms(terms, band.maxDocFreq(index.reader().maxDoc())));
      Indexes.merge(
          index, List.of(List.of(SlowCodecReaderWrapper.wrap(extract))), Format.STOCK, target);
    }
  }

  @Override
  public Terms terms(String field) throws IOException {
    return new FilterTerms(super.terms(field)) {
      @Override
      public TermsEnum iterator() throws IOException {
        return new FilteredTermsEnum(super.iterator(), false) {
          @Override
          protected AcceptStatus accept(BytesRef term) {
            return kept.contains(term) ? AcceptStatus.YES : AcceptStatus.NO;
          }
        };
      }
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
