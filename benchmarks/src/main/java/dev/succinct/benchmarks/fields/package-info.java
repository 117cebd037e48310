/** Speed on the keywords and numbers of a table: its terms dictionary and its doc values. */
@NullMarked
package dev.succinct.benchmarks.fields;

import org.jspecify.annotations.NullMarked;
