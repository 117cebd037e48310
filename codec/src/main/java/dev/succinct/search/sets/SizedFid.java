package dev.succinct.search.sets;

import dev.succinct.fid.Fid;

/** A set and the heap that it takes. */
public record SizedFid(Fid fid, long bytes) {}
