package dev.succinct.suites.damage;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.StringHelper;

/** Bytes of the {@link SmallIndex} that the postings reader takes in with no checksum verified. */
record Region(String file, int start, int length) {
  static final List<Region> ALL = find();

  private static List<Region> find() {
    List<Region> regions = new ArrayList<>();
    SmallIndex.FILES.forEach(
        (name, bytes) -> {
          ByteArrayDataInput in = new ByteArrayDataInput(bytes);
          skipHeader(in);
          int end = bytes.length - CodecUtil.footerLength();
          if (name.matches(".*\\.sp[dpx]") && in.getPosition() < end) {
            regions.add(new Region(name, in.getPosition(), end - in.getPosition()));
          }
          while (name.endsWith(".tim") && in.getPosition() < end) {
            addTermsBlock(name, in, regions);
          }
        });
    return regions;
  }

  private static void skipHeader(ByteArrayDataInput in) {
    in.skipBytes(Integer.BYTES);
    in.skipBytes(in.readByte() + Integer.BYTES + StringHelper.ID_LENGTH);
    in.skipBytes(in.readByte());
  }

  /** A block of Lucene's dictionary ends with the terms' frequencies, and then our metadata. */
  private static void addTermsBlock(String name, ByteArrayDataInput in, List<Region> regions) {
    in.readVInt();
    in.skipBytes(in.readVLong() >>> 3);
    int suffixLengths = in.readVInt();
    in.skipBytes((suffixLengths & 1) == 0 ? suffixLengths >>> 1 : 1);
    for (int part = 0; part < 2; part++) {
      int length = in.readVInt();
      regions.add(new Region(name, in.getPosition(), length));
      in.skipBytes(length);
    }
  }
}
