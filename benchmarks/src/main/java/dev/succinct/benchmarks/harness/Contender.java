package dev.succinct.benchmarks.harness;

import java.util.Map;

/**
 * One side of a comparison: a JMH benchmark, whose annotations give the mode and the unit.
 *
 * @param params must leave one value for each {@code @Param}
 */
public record Contender(Class<?> type, String method, Map<String, String> params) {}
