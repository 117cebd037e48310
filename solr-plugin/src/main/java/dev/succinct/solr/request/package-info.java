/** What a request asks for, and what the shards say to each other. */
@NullMarked
package dev.succinct.solr.request;

import org.jspecify.annotations.NullMarked;
