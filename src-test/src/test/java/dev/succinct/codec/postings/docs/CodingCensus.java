package dev.succinct.codec.postings.docs;

import dev.succinct.fid.block.Coding;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/** Finds which codings a field has. No public call tells, so this is in the reader's package. */
public final class CodingCensus {
  private CodingCensus() {}

  /** The codings of the blocks of a succinct field. A flat list counts as a bitmap. */
  public static Set<Coding> of(Terms terms) throws IOException {
    Set<Coding> codings = EnumSet.noneOf(Coding.class);
    for (TermsEnum each = terms.iterator(); each.next() != null; ) {
      ListDocsEnum docs = (ListDocsEnum) each.postings(null, PostingsEnum.NONE);
      while (each.docFreq() > 1 && docs.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        codings.add(docs.flatBitmap() != null ? Coding.BITMAP : docs.block().coding());
      }
    }
    return codings;
  }
}
