package dev.succinct.update.companion;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * One of the binary doc-values fields that hold the changes to a keyword field. Lucene rewrites a
 * whole column whenever a doc in it changes, so the changes are spread over several.
 *
 * @param field the keyword field
 * @param column which of its companions, from 0 to {@link #COLUMNS} - 1
 */
public record Companion(String field, int column) {
  /** How many companions a field can have. */
  public static final int COLUMNS = 16;

  /** What the name of every companion starts with. */
  public static final String PREFIX = "_succinct_";

  private static final String DIGITS = "0123456789abcdef";

  /** The name in the index, such as {@code _succinct_0_tags}. */
  public String name() {
    return PREFIX + DIGITS.charAt(column) + "_" + field;
  }

  /** The companion that has this name, or null. */
  public static @Nullable Companion parse(String name) {
    int at = PREFIX.length();
    if (!name.startsWith(PREFIX) || name.length() < at + 2 || name.charAt(at + 1) != '_') {
      return null;
    }
    int column = DIGITS.indexOf(name.charAt(at));
    return column < 0 ? null : new Companion(name.substring(at + 2), column);
  }

  /** Whether a segment has any companion, even an empty one. */
  public static boolean anyIn(FieldInfos infos) {
    for (FieldInfo info : infos) {
      if (of(info) != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * The values of a companion. Lucene may declare a field before it has written its first update,
   * and then has no values to give. {@code DeclaredFieldTest} pins this.
   */
  public BinaryDocValues values(LeafReader reader) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(name());
    boolean unwritten =
        info != null && info.getDocValuesGen() < 0 && reader.getBinaryDocValues(info.name) == null;
    return unwritten ? DocValues.emptyBinary() : DocValues.getBinary(reader, name());
  }

  /** The companion that this field is, or null. */
  public static @Nullable Companion of(FieldInfo info) {
    return info.getDocValuesType() == DocValuesType.BINARY ? parse(info.name) : null;
  }
}
