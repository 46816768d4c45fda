package dev.sorrel.tree.internal.environment;

import java.util.Optional;

/**
 * How the search of a sub-model ended.
 *
 * @param best its best solution below the cutoff
 * @param isComplete whether it searched everything
 */
public record SubMipOutcome(Optional<double[]> best, boolean isComplete) {}
