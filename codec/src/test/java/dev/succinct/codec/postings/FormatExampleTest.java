package dev.succinct.codec.postings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of docs/format-postings.md are what the writer writes. */
class FormatExampleTest {
  @Test
  void shortList() throws IOException {
    ModelList list =
        new ModelList(new int[] {3, 17, 40, 71}, new int[][] {{0, 4}, {2}, {1}, {5, 6, 9}});
    try (BareSegment segment =
        new BareSegment(Mode.FAST, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, 100, List.of(list))) {
      check("### A short list", segment, DataFile.DOCS, DataFile.POSITIONS);
    }
  }

  @ParameterizedTest
  @CsvSource({"COMPACT, ### Blocks", "FAST, ### A bitmap"})
  void longList(Mode mode, String heading) throws IOException {
    int[] docs = IntStream.concat(IntStream.range(0, 128), IntStream.of(130, 131, 135)).toArray();
    int[][] positions = new int[docs.length][1];
    try (BareSegment segment =
        new BareSegment(mode, IndexOptions.DOCS, 200, List.of(new ModelList(docs, positions)))) {
      check(heading, segment, DataFile.DOCS);
    }
  }

  private static void check(String heading, BareSegment segment, DataFile... files)
      throws IOException {
    HexFormat hex = HexFormat.ofDelimiter(" ");
    ListRef ref = segment.refs.get(0);
    assertEquals(documented(heading, "term"), ref.docsStart + ", " + ref.coding);
    for (DataFile file : files) {
      try (IndexInput in = segment.directory.openInput("_0." + file.extension, IOContext.DEFAULT)) {
        in.seek(CodecUtil.indexHeaderLength(file.codec, ""));
        byte[] body =
            new byte[(int) (in.length() - in.getFilePointer()) - CodecUtil.footerLength()];
        in.readBytes(body, 0, body.length);
        assertEquals(documented(heading, "." + file.extension), hex.formatHex(body));
      }
    }
  }

  /** The bytes in the rows for {@code where} of the table under that heading. */
  private static String documented(String heading, String where) throws IOException {
    Path root = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(root.resolve("docs"))) {
      root = root.getParent();
    }
    return Files.readAllLines(root.resolve("docs/format-postings.md")).stream()
        .dropWhile(line -> !line.equals(heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .map(line -> Arrays.asList(line.replace("`", "").split(" *\\| *")))
        .filter(cells -> cells.size() > 2 && cells.get(1).equals(where))
        .map(cells -> cells.get(2))
        .collect(Collectors.joining(" "));
  }
}
