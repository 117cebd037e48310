/** Pages and counts, in one core and across shards. */
@NullMarked
package dev.succinct.solr.page;

import org.jspecify.annotations.NullMarked;
