package dev.sorrel.lp.internal.simplex;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.Arrays;

/**
 * Keeps the dual steepest-edge weights while the basis has no positions: through a factorization, a change of rows, and
 * the time until the search returns to a basis. A row whose logical is basic does not touch the other rows of B⁻¹, so
 * their weights stay exact as such rows come and go.
 */
final class EdgeWeights {
    /** The weights of the latest bases are stored, up to this many in all. */
    private static final int STORED_WEIGHTS = 1 << 20;

    /** A basis's variables and weights. A cut may since have moved to another row, which only spoils an estimate. */
    private record Stored(int[] variables, float[] weights) {}

    private final ScaledLp lp;
    private final Long2ObjectLinkedOpenHashMap<Stored> stored = new Long2ObjectLinkedOpenHashMap<>();
    private double[] byVariable;
    private long storedCount;
    /** Whether the weights are those in the state, by position. */
    private boolean positioned;

    EdgeWeights(ScaledLp lp) {
        this.lp = lp;
        byVariable = new double[lp.total];
        reset();
    }

    /** Sets all weights to 1, which is exact for the basis of logicals. */
    void reset() {
        Arrays.fill(byVariable, 1);
        positioned = false;
    }

    /** Must precede any change of the basis other than a pivot. */
    void takeFrom(SimplexState state) {
        for (int row = 0; row < lp.rows && positioned; row++) {
            byVariable[state.basic[row]] = state.edgeWeight[row];
        }
        positioned = false;
    }

    /** Must follow a factorization. */
    void giveTo(SimplexState state) {
        for (int row = 0; row < lp.rows; row++) {
            state.edgeWeight[row] = byVariable[state.basic[row]];
        }
        positioned = true;
    }

    /** Follows a rewind, which brings back the state's own weights. */
    void leaveWithState() {
        positioned = true;
    }

    /** Must precede the LP's own removal. */
    void removeRows(int[] removed) {
        lp.closeGaps(byVariable, removed);
    }

    /** Follows the addition of the rows whose logicals are these. */
    void addRows(int firstVariable) {
        if (byVariable.length < lp.total) {
            byVariable = Arrays.copyOf(byVariable, lp.columns + lp.rowCapacity);
        }
        Arrays.fill(byVariable, firstVariable, lp.total, 1);
    }

    /** A column's part in the key of a basis; a logical has none. */
    private long hash(int variable) {
        return HashCommon.murmurHash3(variable + 1L) & variable - lp.columns >> 31;
    }

    /** Stores the weights of the state's basis under the set of its columns. */
    void store(SimplexState state) {
        if (!positioned) {
            return;
        }
        Stored entry = new Stored(Arrays.copyOf(state.basic, lp.rows), new float[lp.rows]);
        long key = 0;
        for (int row = 0; row < lp.rows; row++) {
            entry.weights[row] = (float) state.edgeWeight[row];
            key += hash(state.basic[row]);
        }
        Stored replaced = stored.putAndMoveToLast(key, entry);
        storedCount += lp.rows + 16 - (replaced == null ? 0 : replaced.weights.length + 16);
        while (storedCount > STORED_WEIGHTS) {
            storedCount -= stored.removeFirst().weights.length + 16;
        }
        state.work += 2L * lp.rows;
    }

    /** Gives another basis the weights that were stored for it. Without those, 1 does better than leftovers. */
    void recall(int[] basics, int count) {
        long key = 0;
        for (int k = 0; k < count; k++) {
            byVariable[basics[k]] = 1;
            key += hash(basics[k]);
        }
        Stored entry = stored.get(key);
        for (int k = 0; entry != null && k < entry.variables.length; k++) {
            if (entry.variables[k] < lp.total) {
                byVariable[entry.variables[k]] = entry.weights[k];
            }
        }
    }
}
