/**
 * Sets of integers that answer rank and select in close to log2 C(U,n) bits. Start at {@link
 * dev.succinct.fid.Fid}. This package imports only the JDK; its sub-packages are internal.
 */
@NullMarked
package dev.succinct.fid;

import org.jspecify.annotations.NullMarked;
