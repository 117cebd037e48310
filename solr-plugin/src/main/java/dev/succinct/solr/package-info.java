/**
 * The classes that solrconfig.xml names. They only wire Solr to the codec, which holds the
 * algorithms. Sub-packages are internal unless a configuration names them.
 */
@NullMarked
package dev.succinct.solr;

import org.jspecify.annotations.NullMarked;
