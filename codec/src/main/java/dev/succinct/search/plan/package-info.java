/** Where each segment's matches come from, and whether that pays. Not API. */
@NullMarked
package dev.succinct.search.plan;

import org.jspecify.annotations.NullMarked;
