package dev.sorrel.tree.internal.environment;

/**
 * What the variables were in the solutions of similar models.
 *
 * @param confidence how often each had its value; 0 if that is unknown
 */
public record LikelyValues(double[] values, double[] confidence) {}
