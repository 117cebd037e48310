/**
 * Internal, with no promise of compatibility: what this project's other packages need from the
 * codec.
 */
@NullMarked
package dev.succinct.codec.internal;

import org.jspecify.annotations.NullMarked;
