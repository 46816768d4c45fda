package dev.sorrel.lp;

import java.util.function.IntFunction;

/** An immutable simplex basis, at two bits for each variable and row. */
public final class Basis {
    private static final BasisStatus[] STATUSES = BasisStatus.values();

    private final int variableCount;
    private final long[] packed;

    /** Takes the statuses of the variables at 0 to {@code variableCount - 1}, and those of the rows after them. */
    public Basis(int variableCount, int rowCount, IntFunction<BasisStatus> statuses) {
        this.variableCount = variableCount;
        packed = new long[(variableCount + rowCount + 31) / 32];
        for (int k = 0; k < variableCount + rowCount; k++) {
            packed[k >> 5] |= (long) statuses.apply(k).ordinal() << (2 * k);
        }
    }

    private Basis(int variableCount, long[] packed) {
        this.variableCount = variableCount;
        this.packed = packed;
    }

    /** The basis whose {@link #toLongArray} these words are. */
    public static Basis valueOf(int variableCount, long[] words) {
        return new Basis(variableCount, words.clone());
    }

    /** The ordinals of the statuses, variables first and then rows, at two bits each from each word's lowest on. */
    public long[] toLongArray() {
        return packed.clone();
    }

    /** The status of a variable. */
    public BasisStatus variable(int variable) {
        return STATUSES[(int) (packed[variable >> 5] >>> (2 * variable)) & 3];
    }

    /** The status of a row's activity. */
    public BasisStatus row(int row) {
        return variable(variableCount + row);
    }

    /**
     * This basis for an LP with variables or rows dropped or added. Each array gives, for every new index, the
     * index in this one; -1 marks an added row, which starts basic.
     */
    public Basis select(int[] variables, int[] rows) {
        return new Basis(variables.length, rows.length, k -> {
            if (k < variables.length) {
                return variable(variables[k]);
            }
            int source = rows[k - variables.length];
            return source < 0 ? BasisStatus.BASIC : row(source);
        });
    }
}
