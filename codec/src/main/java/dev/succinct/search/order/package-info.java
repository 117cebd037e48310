/** Pages in an order that the segments already have. Not API. */
@NullMarked
package dev.succinct.search.order;

import org.jspecify.annotations.NullMarked;
