/**
 * What every replica does as it applies an update or a delete, in a replay of its log too. Start at
 * {@link dev.succinct.solr.update.replica.LocalUpdates}.
 */
@NullMarked
package dev.succinct.solr.update.replica;

import org.jspecify.annotations.NullMarked;
