package dev.sorrel.heuristics;

/**
 * How the search of a sub-MIP ended.
 *
 * @param foundSolution whether it found a point below the cutoff
 * @param isComplete whether it searched everything
 */
public record SubMipResult(boolean foundSolution, boolean isComplete) {}
