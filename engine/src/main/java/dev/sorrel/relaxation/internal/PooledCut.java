package dev.sorrel.relaxation.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;

/** A cut that holds everywhere. It moves between the pool and the LP. */
public final class PooledCut {
    private final Inequality row;
    private final double norm;
    private final boolean integral;

    /** Its row in the LP, or -1. */
    int lpRow = -1;

    /** In the LP, for how many solves it has been slack; in the pool, for how many searches it was not taken. */
    int age;

    /** The number of the last LP solution in which it had a dual value. */
    long usedAt;

    boolean pooled;
    final long hash;

    /** The domain of the worker whose pool and LP the fields above speak of. */
    final Domain owner;

    PooledCut(Inequality row, Domain domain) {
        this.row = row;
        owner = domain;
        norm = row.norm();
        boolean allWhole = true;
        long sum = 0;
        for (int k = 0; k < row.size(); k++) {
            double coefficient = row.coefficients()[k];
            allWhole &= domain.isIntegral(row.variables()[k]) && coefficient == Math.rint(coefficient);
            long term = (row.variables()[k] * 0x9e3779b97f4a7c15L + Float.floatToIntBits((float) (coefficient / norm)))
                    * 0xbf58476d1ce4e5b9L;
            sum += term ^ term >>> 31;
        }
        integral = allWhole;
        hash = sum;
    }

    public Inequality row() {
        return row;
    }

    /** Its row in the LP; -1 while it is outside. */
    public int lpRow() {
        return lpRow;
    }

    public double norm() {
        return norm;
    }

    /** Whether its activity is an integer at every solution. */
    public boolean isIntegral() {
        return integral;
    }
}
