package dev.succinct.tools.formats;

import dev.succinct.compat.IndexInternals;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.Version;

/** Finds the field whose format keeps an index from opening, which Lucene's errors do not name. */
public final class UnreadableFields {
  private UnreadableFields() {}

  /**
   * Returns if no field's format is to blame.
   *
   * @throws IllegalArgumentException that names the field and says what to do
   */
  public static void blame(Directory dir) throws IOException {
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(dir)) {
      SegmentInfo info = segment.info;
      try (Directory compound =
          info.getUseCompoundFile() ? IndexInternals.openCompound(info) : null) {
        Directory files = compound == null ? dir : compound;
        FieldInfos fields =
            info.getCodec().fieldInfosFormat().read(files, info, "", IOContext.READONCE);
        SegmentReadState state = new SegmentReadState(files, info, fields, IOContext.DEFAULT);
        for (FieldInfo field : fields) {
          for (FormatKind<?> kind : FormatKind.ALL) {
            check(kind, field, state);
          }
        }
      }
    }
  }

  private static <T> void check(FormatKind<T> kind, FieldInfo field, SegmentReadState state)
      throws IOException {
    String name = kind.nameIn(field);
    if (name == null) {
      return;
    }
    if (!kind.available().get().contains(name)) {
      throw new IllegalArgumentException(
          kind.describe(field)
              + ", which is not on the class path; add the jar that has it, such as"
              + " lucene-codecs, lucene-suggest, lucene-sandbox or lucene-backward-codecs."
              + " If this Lucene has none, "
              + convertFirst(field, state));
    }
    String suffix = name + "_" + field.getAttribute(kind.suffixKey());
    try {
      kind.reader().open(kind.forName().apply(name), new SegmentReadState(state, suffix)).close();
    } catch (IOException | RuntimeException e) {
      // Lucene's optional formats change their files from one release to the next.
      if (!state.segmentInfo.getVersion().equals(Version.LATEST)
          && !FormatChoices.isGeneral(name)) {
        throw new IllegalArgumentException(
            kind.describe(field)
                + ", which Lucene "
                + Version.LATEST
                + " cannot open ("
                + e.getMessage()
                + "); if no jar is missing, "
                + convertFirst(field, state));
      }
      throw e;
    }
  }

  private static String convertFirst(FieldInfo field, SegmentReadState state) {
    return "first convert on Lucene "
        + state.segmentInfo.getVersion()
        + " with --default-format "
        + field.name;
  }
}
