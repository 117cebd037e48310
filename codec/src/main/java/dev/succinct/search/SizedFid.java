package dev.succinct.search;

import dev.succinct.fid.Fid;

/** A set and the heap that it takes. */
record SizedFid(Fid fid, long bytes) {}
