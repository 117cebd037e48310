package dev.succinct.codec.postings.docs;

import dev.succinct.compat.BulkImpactsEnum;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.util.IOUtils;

/**
 * A call that the JIT compiler cannot inline. HotSpot inlines a slow path that it reaches often
 * enough, and then finds the method around it too large to inline into Lucene's loops. Whether that
 * happens depends on the order of compilation, and it can halve the speed of a scan. It does not
 * look through a method handle in an instance field.
 */
public final class SlowPath {
  private final MethodHandle method;

  /** For a method from an int to an int, of the enum whose class made {@code lookup}. */
  public SlowPath(MethodHandles.Lookup lookup, String name) {
    try {
      method =
          lookup
              .findVirtual(lookup.lookupClass(), name, MethodType.methodType(int.class, int.class))
              .asType(MethodType.methodType(int.class, BulkImpactsEnum.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  /** Calls the method on that enum. */
  public int call(BulkImpactsEnum docs, int argument) throws IOException {
    try {
      return (int) method.invokeExact(docs, argument);
    } catch (Throwable e) {
      throw IOUtils.rethrowAlways(e);
    }
  }
}
