/**
 * Internal: how does a segment differ from its files? The companions are read into an overlay,
 * which gives the current values of each changed field.
 */
@NullMarked
package dev.succinct.update.overlay;

import org.jspecify.annotations.NullMarked;
