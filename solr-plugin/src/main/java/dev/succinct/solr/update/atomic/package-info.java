/**
 * What becomes of an atomic update on the leader, and how its result is read while it is only in
 * the update log. Start at {@link dev.succinct.solr.update.atomic.AtomicUpdate}.
 */
@NullMarked
package dev.succinct.solr.update.atomic;

import org.jspecify.annotations.NullMarked;
