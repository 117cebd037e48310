/**
 * Internal: a table of frequent short strings, each of which a code of fixed width stands for. It
 * follows FSST (Boncz, Neumann and Leis, VLDB 2020), but has codes of up to 12 bits and no escapes.
 */
@NullMarked
package dev.succinct.codec.keys.symbols;

import org.jspecify.annotations.NullMarked;
