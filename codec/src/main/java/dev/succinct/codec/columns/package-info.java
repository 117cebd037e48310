/**
 * The doc-values files: a column is a set of docs, with values at each rank. Start at {@link
 * dev.succinct.codec.columns.Columns}; docs/format-doc-values.md has the grammar. Internal.
 */
@NullMarked
package dev.succinct.codec.columns;

import org.jspecify.annotations.NullMarked;
