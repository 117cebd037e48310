package dev.succinct.fid.fuzz;

import java.util.Arrays;

/** Takes a fuzzer's bytes apart. Zeros follow the last one. */
final class Input {
  private final byte[] data;
  private int at;

  Input(byte[] data) {
    this.data = data;
  }

  boolean hasMore() {
    return at < data.length;
  }

  /** A number from 0 to max, from as many bytes as max has, the highest first. */
  int upTo(int max) {
    long value = 0;
    for (int rest = max; rest != 0; rest >>>= Byte.SIZE) {
      value = value << Byte.SIZE | (hasMore() ? data[at++] & 0xFF : 0);
    }
    return (int) (value % (max + 1L));
  }

  /** All bytes not yet taken, and then some zeros. */
  byte[] rest(int zeros) {
    return Arrays.copyOfRange(data, at, data.length + zeros);
  }
}
