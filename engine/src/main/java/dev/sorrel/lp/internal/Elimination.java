package dev.sorrel.lp.internal;

import java.util.Arrays;

/** Collects the pivots and entries that the stages of a factorization find. Columns are named by their variable. */
final class Elimination {
    /** No smaller number is a pivot. */
    static final double MIN_PIVOT = 1e-10;

    /** The variable pivoted in each row, or -1. */
    final int[] variableOfRow;
    /** The pivot row of each basic structural variable, or -1. */
    final int[] rowOfVariable;

    private final BasisFactor factor;
    private final Entries upperEntries = new Entries(64);
    private int[] upperColumns = new int[64];
    private final int[] scratch;
    private long generation;

    Elimination(ScaledLp lp, BasisFactor factor) {
        this.factor = factor;
        variableOfRow = new int[lp.rows];
        rowOfVariable = new int[lp.total];
        scratch = new int[lp.rows];
    }

    void start() {
        Arrays.fill(variableOfRow, -1);
        factor.lowerColumns.clear();
        factor.upper.slotCount = 0;
        upperEntries.size = 0;
    }

    void addUpper(int row, int variable, double value) {
        if (upperEntries.size == upperColumns.length) {
            upperColumns = Arrays.copyOf(upperColumns, 2 * upperColumns.length);
        }
        upperColumns[upperEntries.size] = variable;
        upperEntries.add(row, value);
    }

    /** Adds a multiplier to the column of L that the next {@link #pivot} closes. */
    void addLower(int row, double multiplier) {
        factor.lowerColumns.entries.add(row, multiplier);
    }

    void pivot(int row, int variable, double value) {
        variableOfRow[row] = variable;
        rowOfVariable[variable] = row;
        factor.lowerColumns.close(row);
        factor.upper.addPivot(row, value);
    }

    /** Builds the factors, leaving out the columns that found no pivot. */
    void finish() {
        int kept = 0;
        for (int k = 0; k < upperEntries.size; k++) {
            int column = rowOfVariable[upperColumns[k]];
            if (column >= 0) {
                upperColumns[kept] = column;
                upperEntries.indices[kept] = upperEntries.indices[k];
                upperEntries.values[kept++] = upperEntries.values[k];
            }
        }
        upperEntries.size = kept;
        factor.upper.load(upperEntries, upperColumns);
        factor.lowerRows.transposeOf(factor.lowerColumns, factor.upper.order, scratch.length, scratch);
        factor.markFresh(++generation);
    }
}
