package dev.succinct.codec.postings.positions;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.fid.block.BitWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.junit.jupiter.api.Test;

class ExtrasReaderTest {
  @Test
  void aNegativePayloadLengthMakesNoRoomForAHugeOne() throws IOException {
    byte[] file = new byte[100];
    BitWriter chunk = new BitWriter(file, 2);
    chunk.write(1, ExtrasWriter.FLOOR_WIDTH_BITS);
    chunk.write(1, 1); // a floor of 1, under which the first length overflows
    IntCode.writeNamed(chunk, new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE - 1}, 2);
    chunk.finish();
    file[0] = 40; // the bytes of the lengths; the payloads have none

    ExtrasReader reader =
        new ExtrasReader(
            new FileWindow(
                new ByteBuffersIndexInput(
                    new ByteBuffersDataInput(List.of(ByteBuffer.wrap(file))), "extras")));
    reader.startGroup(new Features(true, true, false, true), 0, 2);
    reader.moveTo(1, false);
    assertThrows(CorruptIndexException.class, reader::payload);
  }
}
