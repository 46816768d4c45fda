package dev.sorrel.lp.internal.cholesky;

/** A quasidefinite matrix in the factor's order. Several threads may read it at once. */
public interface SymmetricMatrix {
    /** Adds the entry in each row i from the diagonal down to {@code target[base + place[i]]}. */
    void addColumn(int column, double[] target, int base, int[] place);

    /** Whether a column belongs to the positive definite block, and not to the negative definite one. */
    boolean isPositive(int column);
}
