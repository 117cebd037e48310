package dev.succinct.codec.postings.docs;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread a reader of its own, without a lock and without a {@code ThreadLocal}, whose
 * entries would outlive the set. Threads whose slots collide make a new reader more often.
 */
final class PerThread<T> {
  private static final int SLOTS = 32;

  /** Its fields are final, so a slot that is read in a race is whole. */
  private record Slot<T>(Thread thread, T reader) {}

  private final IOSupplier<T> factory;
  private final Thread owner = Thread.currentThread();
  private @Nullable T owners;
  private @Nullable Slot<T> @Nullable [] others;

  PerThread(IOSupplier<T> factory) {
    this.factory = factory;
  }

  T get() throws IOException {
    T reader = owners;
    return reader != null && Thread.currentThread() == owner ? reader : find();
  }

  private T find() throws IOException {
    Thread thread = Thread.currentThread();
    if (thread == owner) {
      T reader = factory.get();
      owners = reader;
      return reader;
    }
    @Nullable Slot<T>[] slots = others;
    if (slots == null) {
      @SuppressWarnings("unchecked") // the array is empty and never leaves this class
      Slot<T>[] empty = (Slot<T>[]) new Slot<?>[SLOTS];
      slots = empty;
      others = slots;
    }
    int index = System.identityHashCode(thread) & (SLOTS - 1);
    Slot<T> slot = slots[index];
    if (slot == null || slot.thread != thread) {
      slot = new Slot<>(thread, factory.get());
      slots[index] = slot;
    }
    return slot.reader;
  }
}
