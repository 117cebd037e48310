package dev.succinct.codec;

import dev.succinct.compat.LuceneRelease;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.jspecify.annotations.Nullable;

/**
 * Tells a doc-values format that the user chose on a stock codec from that codec's default. Both
 * may be of the same class, so it takes the identity of the default. DocValuesChoiceTest pins that
 * the stock codec has one instance of it.
 */
final class StockChoices {
  private final Codec stock;
  private final @Nullable DocValuesFormat unchosen;

  /** For a codec that has the name of {@code stockClass}, and need not extend it. */
  StockChoices(Codec stock, Class<? extends Codec> stockClass) {
    this.stock = stock;
    if (!LuceneRelease.isSupported()) {
      // The service loader is calling, and nothing may fail.
      unchosen = null;
    } else {
      unchosen = stock.getClass() == stockClass ? formatOf("") : inherited(stock, stockClass);
    }
  }

  /** What {@code super.getDocValuesFormatForField} gives a subclass, or null if we may not ask. */
  private static @Nullable DocValuesFormat inherited(Codec stock, Class<?> stockClass) {
    if (!stockClass.isInstance(stock)) {
      return null;
    }
    Class<?> subclass = stock.getClass();
    while (subclass.getSuperclass() != stockClass) {
      subclass = subclass.getSuperclass();
    }
    try {
      MethodType type = MethodType.methodType(DocValuesFormat.class, String.class);
      return (DocValuesFormat)
          MethodHandles.privateLookupIn(subclass, MethodHandles.lookup())
              .findSpecial(stockClass, "getDocValuesFormatForField", type, subclass)
              .invoke(stock, "");
    } catch (IllegalAccessException | SecurityException e) {
      // The subclass is in a module that is not open to us.
      return null;
    } catch (Throwable e) {
      throw new LinkageError("cannot ask " + stockClass + " for its doc-values format", e);
    }
  }

  private DocValuesFormat formatOf(String field) {
    DocValuesFormat format = stock.docValuesFormat();
    return format instanceof PerFieldDocValuesFormat perField
        ? perField.getDocValuesFormatForField(field)
        : format;
  }

  /** The format that the user chose for a field, or else {@code otherwise}. */
  DocValuesFormat docValues(String field, DocValuesFormat otherwise) {
    DocValuesFormat format = formatOf(field);
    // Where the default is not known, Lucene's format counts as chosen only if it was by name.
    boolean isDefault =
        unchosen == null
            ? format instanceof Lucene90DocValuesFormat
                && format != DocValuesFormat.forName(format.getName())
            : format == unchosen;
    return isDefault ? otherwise : format;
  }
}
