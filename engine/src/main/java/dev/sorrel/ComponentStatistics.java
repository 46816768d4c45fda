package dev.sorrel;

/**
 * What one part of the solver did.
 *
 * @param name the part, such as {@code cuts/gomory}
 * @param calls how often it ran
 * @param seconds the wall time that it took
 * @param found its reductions, cuts, solutions or simplex iterations
 */
public record ComponentStatistics(String name, long calls, double seconds, long found) {}
