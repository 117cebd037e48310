package dev.succinct.update.companion;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What the stored fields of a doc show for a keyword field.
 *
 * @param binary whether the values are stored as bytes, and not as strings
 * @param values in the order in which they are shown, repeats included
 */
public record StoredCopy(boolean binary, List<BytesRef> values) {
  /** The copy that a doc has, or null. A stored number counts as its decimal string. */
  public static @Nullable StoredCopy read(StoredFields fields, int doc, String field)
      throws IOException {
    Collector collector = new Collector(field);
    fields.document(doc, collector);
    return collector.values.isEmpty() ? null : new StoredCopy(collector.binary, collector.values);
  }

  /** Shows the values to a visitor. False if it has asked to stop. */
  public boolean show(FieldInfo field, StoredFieldVisitor visitor) throws IOException {
    for (BytesRef value : values) {
      StoredFieldVisitor.Status status = visitor.needsField(field);
      if (status == StoredFieldVisitor.Status.STOP) {
        return false;
      } else if (status == StoredFieldVisitor.Status.YES && binary) {
        visitor.binaryField(field, BytesRef.deepCopyOf(value).bytes);
      } else if (status == StoredFieldVisitor.Status.YES) {
        visitor.stringField(field, new String(value.bytes, value.offset, value.length, UTF_8));
      }
    }
    return true;
  }

  private static final class Collector extends StoredFieldVisitor {
    private final String field;
    private final List<BytesRef> values = new ArrayList<>();
    private boolean binary;

    Collector(String field) {
      this.field = field;
    }

    @Override
    public Status needsField(FieldInfo info) {
      return info.name.equals(field) ? Status.YES : Status.NO;
    }

    @Override
    public void binaryField(FieldInfo info, byte[] value) {
      binary = true;
      values.add(new BytesRef(value));
    }

    @Override
    public void stringField(FieldInfo info, String value) {
      values.add(new BytesRef(value));
    }

    @Override
    public void intField(FieldInfo info, int value) {
      stringField(info, Integer.toString(value));
    }

    @Override
    public void longField(FieldInfo info, long value) {
      stringField(info, Long.toString(value));
    }

    @Override
    public void floatField(FieldInfo info, float value) {
      stringField(info, Float.toString(value));
    }

    @Override
    public void doubleField(FieldInfo info, double value) {
      stringField(info, Double.toString(value));
    }
  }
}
