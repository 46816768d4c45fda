package dev.sorrel.search;

import dev.sorrel.lp.LpStatus;

/**
 * What strong branching found for a variable.
 *
 * @param variable the variable
 * @param down the child with the variable rounded down
 * @param up the child with the variable rounded up
 */
public record Probe(int variable, Child down, Child up) {
    /**
     * One child's LP.
     *
     * @param status how it ended
     * @param bound its optimum; the cutoff, which may be infinite, if the status prunes; otherwise an estimate
     */
    public record Child(LpStatus status, double bound) {}
}
