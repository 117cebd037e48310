/** Internal: what differs between the versions of Solr. Each line has its own copy. */
@NullMarked
package dev.succinct.solr.compat;

import org.jspecify.annotations.NullMarked;
