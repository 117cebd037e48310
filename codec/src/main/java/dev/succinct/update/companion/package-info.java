/**
 * Internal: how is a change stored? A changed doc carries its whole new set in a binary doc-values
 * field, a companion of the keyword field.
 */
@NullMarked
package dev.succinct.update.companion;

import org.jspecify.annotations.NullMarked;
