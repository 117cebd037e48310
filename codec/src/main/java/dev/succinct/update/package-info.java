/** Changes the values of keyword fields without reindexing their documents. */
@NullMarked
package dev.succinct.update;

import org.jspecify.annotations.NullMarked;
