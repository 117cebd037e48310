/**
 * Internal: how does a call become updates? {@link dev.succinct.update.write.WriterView} knows the
 * current values, an {@link dev.succinct.update.write.Edit} says what becomes of each doc, and
 * {@link dev.succinct.update.write.EditRun} takes it through the matches of a query.
 */
@NullMarked
package dev.succinct.update.write;

import org.jspecify.annotations.NullMarked;
