package dev.succinct.codec.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.codec.WorkedExample;
import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** The worked example of docs/format-terms.md is what the writer writes. */
class TermsExampleTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  @Test
  void everyByteIsAsDocumented() throws IOException {
    EmptySegment segment =
        EmptySegment.in(
            new ByteBuffersDirectory(), 100, EmptySegment.oneField(IndexOptions.DOCS_AND_FREQS));
    new ModelDictionary(
            Stream.of("car", "card", "care", "cat").map(BytesRef::new).toList(),
            List.of(ref(1, 1, 0, 5), ref(3, 4, 0, 40), ref(1, 1, 0, 9), ref(2, 2, 1, 44)))
        .write(segment, Mode.FAST);
    assertEquals(documented(".stk"), body(segment, "_0.stk"));
    String bits = documented("bits").replace(" ", "");
    byte[] block = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      block[i / 8] |= (byte) ((bits.charAt(i) - '0') << (i % 8));
    }
    assertEquals(HEX.formatHex(block) + " " + documented(".sts"), body(segment, "_0.sts"));
  }

  private static ListRef ref(int docFreq, int totalTermFreq, int coding, int docOrStart) {
    ListRef ref = new ListRef();
    ref.docFreq = docFreq;
    ref.totalTermFreq = totalTermFreq;
    ref.coding = coding;
    ref.onlyDoc = docOrStart;
    ref.docsStart = docOrStart;
    return ref;
  }

  private static String body(EmptySegment segment, String name) throws IOException {
    try (IndexInput in = segment.directory().openInput(name, IOContext.DEFAULT)) {
      byte[] file = new byte[(int) in.length()];
      in.readBytes(file, 0, file.length);
      int start = TermsFuzzer.headerLength(file);
      return HEX.formatHex(file, start, start + TermsFuzzer.bodyLength(file));
    }
  }

  private static String documented(String where) throws IOException {
    return WorkedExample.cells("format-terms.md", where);
  }
}
