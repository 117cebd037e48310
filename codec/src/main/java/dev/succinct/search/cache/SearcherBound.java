package dev.succinct.search.cache;

import org.apache.lucene.util.Accountable;

/**
 * A query that equals another only on the same top-level reader, and that knows its size. Its
 * matches may depend on anything in that reader, and are cached until it closes.
 */
public interface SearcherBound extends Accountable {}
