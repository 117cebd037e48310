/** What debug, the status handler and the metrics report. */
@NullMarked
package dev.succinct.solr.status;

import org.jspecify.annotations.NullMarked;
