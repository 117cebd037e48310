package dev.succinct.suites.damage;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.StringHelper;

/** Bytes of the {@link SmallIndex} that our readers take in with no checksum verified. */
record Region(String file, int start, int length) {
  static final List<Region> ALL = find();

  private static List<Region> find() {
    List<Region> regions = new ArrayList<>();
    SmallIndex.FILES.forEach(
        (name, bytes) -> {
          ByteArrayDataInput in = new ByteArrayDataInput(bytes);
          skipHeader(in);
          int end = bytes.length - CodecUtil.footerLength();
          if (name.matches(".*\\.(stk|svk|sts)")) {
            // Opening verifies the table of contents, whose start is stored before its checksum.
            end = (int) (long) BitUtil.VH_LE_LONG.get(bytes, end - Integer.BYTES - Long.BYTES);
          }
          if (name.matches(".*\\.(scd|sp[dpx]|stk|svk|sts)") && in.getPosition() < end) {
            regions.add(new Region(name, in.getPosition(), end - in.getPosition()));
          }
        });
    return regions;
  }

  private static void skipHeader(ByteArrayDataInput in) {
    in.skipBytes(Integer.BYTES);
    in.skipBytes(in.readByte() + Integer.BYTES + StringHelper.ID_LENGTH);
    in.skipBytes(in.readByte());
  }
}
