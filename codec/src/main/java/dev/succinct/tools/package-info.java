/** Command-line tools: {@link dev.succinct.tools.ConvertIndex} is the way in and the way out. */
@NullMarked
package dev.succinct.tools;

import org.jspecify.annotations.NullMarked;
