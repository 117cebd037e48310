/**
 * The compressed tabulation-weighted treap of Kuszmaul, Liang and Zhou (arXiv 2510.19175), as a
 * block coding. Internal: it may change in any release, though the bytes it writes will not.
 *
 * <p>A subtree that holds n of V valid keys is one integer X below about C(V,n). Its low bits lie
 * in memory, and its top 30 bits or so, the <i>spill</i>, are folded into its parent:
 *
 * <pre>
 *   X = (pivotStart + rankStart) 2^e + (k_L K_R + k_R) 2^(M_L + M_R) + raw_L 2^M_R + raw_R
 * </pre>
 *
 * <p>Read {@code Weights}, {@code Sizes}, {@code PivotCode}, {@code RankCode} and {@code LeafCode}
 * for the terms, {@code Node} for the sum, then {@code TreapReader} and {@code TreapWriter}.
 *
 * <p>The order of the floating-point operations in this package is part of the format. Java 17
 * evaluates them strictly on every platform, and golden bytes in the tests pin them.
 */
@NullMarked
package dev.succinct.fid.treap;

import org.jspecify.annotations.NullMarked;
