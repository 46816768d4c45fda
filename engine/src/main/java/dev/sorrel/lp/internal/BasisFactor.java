package dev.sorrel.lp.internal;

/**
 * The basis as B = L R⁻¹ U, where R collects the row eliminations of Forrest and Tomlin's update (Mathematical
 * Programming 2, 1972). Basis positions are numbered by pivot row, so no solve needs a permutation.
 */
final class BasisFactor {
    private static final int MAX_UPDATES = 200;
    /** A factorization costs about this many passes over its factors. */
    private static final int FACTORIZATION_PASSES = 12;

    final EtaFile lowerColumns = new EtaFile();
    final EtaFile lowerRows = new EtaFile();
    final UpperFactor upper;
    private final EtaFile eliminations = new EtaFile();
    private final Entries spike;
    private final Entries eliminatedRow;
    private final int size;
    private int updates;
    private int freshNonzeros;
    /** The work that solves have spent on fill since the factorization. */
    private long fillWork;
    /** Names the factorization that L belongs to, so that a copy can skip an L that it already has. */
    private long generation;

    BasisFactor(int size) {
        this.size = size;
        upper = new UpperFactor(size, MAX_UPDATES);
        spike = new Entries(size + 1);
        eliminatedRow = new Entries(size + 1);
    }

    void markFresh(long newGeneration) {
        generation = newGeneration;
        eliminations.clear();
        updates = 0;
        fillWork = 0;
        freshNonzeros = upper.nonzeros();
    }

    int updates() {
        return updates;
    }

    /** The entries of all factors. */
    int nonzeros() {
        return upper.nonzeros() + lowerColumns.entries.size + eliminations.entries.size;
    }

    /** The entries that even a hypersparse solve visits. */
    int overhead() {
        return lowerColumns.count + eliminations.entries.size + size / 32;
    }

    boolean wantsRefactoring() {
        long cost = (long) FACTORIZATION_PASSES * (freshNonzeros + lowerColumns.entries.size + 2L * size);
        return updates == MAX_UPDATES || fillWork > cost;
    }

    /** Solves B x = b in place. */
    void solve(WorkVector x) {
        solve(x, false);
    }

    /** Solves for the entering column, and keeps what {@link #update} needs of it. */
    void solveEntering(WorkVector x) {
        solve(x, true);
    }

    /** As {@link #solveEntering}, and solves for a second vector, which is then good for its values only. */
    void solveEntering(WorkVector x, WorkVector second) {
        if (x.expectsSparseResult()) {
            solve(x, true);
            solve(second, false);
            return;
        }
        lowerColumns.scatter(x.values, second.values);
        eliminations.gather(x, false);
        eliminations.gather(second, false);
        x.relist();
        pack(x, spike);
        upper.solveDense(x, second.values);
        x.noteDensity();
        second.abandonList();
    }

    private void solve(WorkVector x, boolean keepSpike) {
        boolean sparse = x.expectsSparseResult();
        lowerColumns.scatter(x, true, sparse);
        eliminations.gather(x, sparse);
        if (keepSpike) {
            if (!sparse) {
                x.relist();
            }
            pack(x, spike);
        }
        if (sparse) {
            upper.solveSparse(x);
        } else {
            upper.solveDense(x);
        }
        x.noteDensity();
    }

    /** Solves Bᵀ x = b in place. */
    void solveTransposed(WorkVector x) {
        solveTransposed(x, false);
    }

    /** Computes a row of B⁻¹, and keeps what {@link #update} needs of it. */
    void solveLeaving(int row, WorkVector x) {
        x.setUnit(row);
        solveTransposed(x, true);
    }

    private void solveTransposed(WorkVector x, boolean keepRow) {
        boolean sparse = x.expectsSparseResult();
        if (sparse || x.count == 1) {
            upper.solveTransposedSparse(x);
        } else {
            upper.solveTransposedDense(x);
        }
        if (keepRow) {
            pack(x, eliminatedRow);
        }
        eliminations.scatter(x, false, sparse);
        lowerRows.scatter(x, false, sparse);
        if (!sparse) {
            x.relist();
        }
        x.noteDensity();
    }

    private static void pack(WorkVector x, Entries packed) {
        int count = 0;
        for (int k = 0; k < x.count; k++) {
            int index = x.indices[k];
            packed.indices[count] = index;
            packed.values[count] = x.values[index];
            count += WorkVector.countAbove(Math.abs(x.values[index]), WorkVector.TINY);
        }
        packed.size = count;
    }

    /** Puts the column of the last {@link #solveEntering} at the row of the last {@link #solveLeaving}. */
    void update(int row, double pivotElement) {
        double oldDiagonal = upper.diagonal[row];
        for (int k = 0; k < eliminatedRow.size; k++) {
            if (eliminatedRow.indices[k] != row) {
                eliminations.entries.add(eliminatedRow.indices[k], -eliminatedRow.values[k] * oldDiagonal);
            }
        }
        eliminations.close(row);
        upper.replace(row, spike, oldDiagonal * pivotElement);
        updates++;
        fillWork += eliminations.entries.size + Math.max(0, upper.nonzeros() - freshNonzeros);
    }

    void copyFrom(BasisFactor source) {
        if (generation != source.generation) {
            generation = source.generation;
            lowerColumns.copyFrom(source.lowerColumns);
            lowerRows.copyFrom(source.lowerRows);
        }
        upper.copyFrom(source.upper);
        eliminations.copyFrom(source.eliminations);
        updates = source.updates;
        freshNonzeros = source.freshNonzeros;
        fillWork = source.fillWork;
    }
}
