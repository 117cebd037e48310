package dev.succinct.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stops a conversion at every step, in both directions. */
class InterruptedConversionTest {
  private static Directory index(boolean toStock) throws IOException {
    Directory dir = new ByteBuffersDirectory();
    SampleIndex.write(dir, toStock ? new SuccinctCodec() : TestUtil.getDefaultCodec(), 20);
    return dir;
  }

  private static void convert(Directory dir, boolean toStock) throws IOException {
    Conversion.run(
        dir, new Options(Path.of(""), toStock ? null : Mode.FAST, true, Set.of()), line -> {});
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCrashLeavesOneWholeCommitOrTheOther(boolean toStock) throws IOException {
    Crashes dir = new Crashes(index(toStock));
    List<String> contents = SampleIndex.contents(dir);
    Set<String> from = SampleIndex.codecs(dir);
    convert(dir, toStock);
    Set<String> to = SampleIndex.codecs(dir);

    List<Set<String>> seen = new ArrayList<>();
    for (Directory remains : dir.remains) {
      assertEquals(contents, SampleIndex.contents(remains));
      seen.add(SampleIndex.codecs(remains));
      if (seen.size() % 25 == 0) {
        convert(remains, toStock);
        assertEquals(contents, SampleIndex.contents(remains));
      }
    }
    assertEquals(List.of(from, to), seen.stream().distinct().toList());
    assertEquals(seen.lastIndexOf(from) + 1, seen.indexOf(to));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFullDiskLeavesTheOldFilesAndNoOthers(boolean toStock) throws IOException {
    SmallDisk ample = new SmallDisk(index(toStock), Long.MAX_VALUE);
    convert(ample, toStock);
    long needed = Long.MAX_VALUE - ample.free;

    Directory dir = index(toStock);
    List<String> files = List.of(dir.listAll());
    List<String> contents = SampleIndex.contents(dir);
    for (long free = needed - 1; free >= 0; free -= needed / 30) {
      SmallDisk disk = new SmallDisk(dir, free);
      Exception failure = assertThrows(Exception.class, () -> convert(disk, toStock));
      assertTrue(ConvertIndex.explain(failure).contains("No space left"), failure::toString);
      assertEquals(files, List.of(dir.listAll()));
      assertEquals(contents, SampleIndex.contents(dir));
    }
  }

  /** Before each change, keeps what a power cut would leave: files not yet synced are empty. */
  private static final class Crashes extends FilterDirectory {
    final List<Directory> remains = new ArrayList<>();
    private final Set<String> synced;

    Crashes(Directory in) throws IOException {
      super(in);
      synced = new HashSet<>(List.of(in.listAll()));
    }

    private void crash() throws IOException {
      Directory copy = new ByteBuffersDirectory();
      for (String file : in.listAll()) {
        if (synced.contains(file)) {
          copy.copyFrom(in, file, file, IOContext.DEFAULT);
        } else {
          copy.createOutput(file, IOContext.DEFAULT).close();
        }
      }
      remains.add(copy);
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      crash();
      return in.createOutput(name, context);
    }

    @Override
    public void sync(Collection<String> names) throws IOException {
      crash();
      synced.addAll(names);
    }

    @Override
    public void rename(String source, String target) throws IOException {
      crash();
      in.rename(source, target);
      if (synced.remove(source)) {
        synced.add(target);
      }
    }

    @Override
    public void deleteFile(String name) throws IOException {
      crash();
      in.deleteFile(name);
      synced.remove(name);
    }
  }

  private static final class SmallDisk extends FilterDirectory {
    long free;

    SmallDisk(Directory in, long free) {
      super(in);
      this.free = free;
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      return new FilterIndexOutput(name, name, in.createOutput(name, context)) {
        @Override
        public void writeByte(byte b) throws IOException {
          writeBytes(new byte[] {b}, 0, 1);
        }

        @Override
        public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
          free -= length;
          if (free < 0) {
            throw new IOException("No space left on device");
          }
          out.writeBytes(bytes, offset, length);
        }
      };
    }
  }
}
