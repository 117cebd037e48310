package dev.succinct.codec.columns.numbers;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.util.IOUtils;

/**
 * A call that the JIT compiler cannot inline, for the rare path of a method that must stay small
 * enough to be inlined into Lucene's loops. HotSpot does not look through a method handle in an
 * instance field.
 */
public final class SlowCall {
  private final MethodHandle method;

  /** For a method from a long to a long, of the class that made the lookup. */
  public SlowCall(MethodHandles.Lookup lookup, String name) {
    MethodType type = MethodType.methodType(long.class, long.class);
    try {
      method =
          lookup
              .findVirtual(lookup.lookupClass(), name, type)
              .asType(type.insertParameterTypes(0, Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** Calls it. */
  public long call(Object receiver, long argument) throws IOException {
    try {
      return (long) method.invokeExact(receiver, argument);
    } catch (Throwable e) {
      throw IOUtils.rethrowAlways(e);
    }
  }
}
