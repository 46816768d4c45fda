package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.function.BooleanSupplier;

/**
 * A basis of [A I] as B = L R⁻¹ U, where R collects the row eliminations of Forrest and Tomlin's update (Mathematical
 * Programming 2, 1972). Basis positions are numbered by pivot row, so no solve needs a permutation. Each half of a
 * solve is hypersparse or dense, whichever the earlier solves into the same vector suggest is cheaper.
 */
public final class BasisFactor {
    private static final int SAMPLED_ONE_IN = 31;
    private static final int ROWS_IN_CACHE = 20_000;
    private static final double FIRST_PIVOT_THRESHOLD = 0.1;
    /** Starting afresh also recomputes the primal and the dual values. */
    private static final double RESTART_COST_FACTOR = 1.4;

    private final SparseLines matrix;
    private final int capacity;
    private final SlotQueue queue;
    private final EntryList spike;
    private final EntryList eliminatedRow;
    private Factorizer factorizer;
    private double pivotThreshold = FIRST_PIVOT_THRESHOLD;
    private int size;
    private long work;

    private LuFactors factors;
    /** The factors at the {@link #mark}. A factorization leaves them alone, and uses the spare ones. */
    private LuFactors marked;
    /** The second set of factors, made when first needed. */
    private LuFactors spare;

    private int markedUpdates;
    private long markedFillWork;

    /** For a matrix A that is given by columns and has at most so many rows. */
    public BasisFactor(SparseLines matrix, int rows) {
        this.matrix = matrix;
        capacity = rows;
        size = rows;
        queue = new SlotQueue(rows + maxUpdates(rows));
        spike = new EntryList(0);
        eliminatedRow = new EntryList(0);
        factorizer = new Factorizer(matrix, rows, rows);
        factors = new LuFactors(rows, maxUpdates(rows));
    }

    private static int maxUpdates(int rows) {
        return 200 + rows / 16;
    }

    /** Follows a change in the number of rows, after which the basis must be factored. */
    public void resize(int rows) {
        size = rows;
    }

    /** Trades speed for accuracy from now on. */
    public void raisePivotThreshold() {
        pivotThreshold = Math.min(0.9, 3 * pivotThreshold);
    }

    /**
     * Factors a basis from candidates, which may be too many, too few or dependent. The logical of row {@code i} is
     * numbered {@code i} after the columns of A. Writes the variable of each position to {@code basic}: a logical
     * where no candidate could be pivoted.
     */
    public void factor(int[] candidates, int count, int[] basic) {
        factor(candidates, count, basic, () -> false);
    }

    /** The same, but a long factorization polls the stop condition; if that holds, it returns false and no factors. */
    public boolean factor(int[] candidates, int count, int[] basic, BooleanSupplier stop) {
        if (factors == marked) {
            factors = spare == null ? new LuFactors(capacity, maxUpdates(capacity)) : spare;
            spare = marked;
        }
        if (count > factorizer.columnCapacity()) {
            factorizer = new Factorizer(matrix, capacity, count + count / 8);
        }
        Elimination elimination = new Elimination(factors, pivotThreshold, stop);
        boolean done = factorizer.factor(size, candidates, count, elimination, basic);
        factors.factorizationWork = elimination.work;
        work += elimination.work;
        return done;
    }

    public int updates() {
        return factors.etas.count;
    }

    /** The entries of all factors. */
    public int nonzeros() {
        return factors.entries();
    }

    /** The work of all factorizations, solves and updates so far. */
    public long work() {
        return work;
    }

    /** Whether the updates' fill has cost the solves as much as starting afresh would, which minimises the mean. */
    public boolean wantsRefactoring() {
        return updates() >= maxUpdates(size) || factors.fillWork > RESTART_COST_FACTOR * factors.factorizationWork;
    }

    /** Solves B x = b in place. */
    public void solve(WorkVector x) {
        int given = x.count;
        boolean confined = confine(x);
        boolean listed = solveLower(x, confined);
        solveUpper(x, listed, confined);
        if (!listed) {
            x.firstHalf.noteDense((given + x.count) / 2.0);
        }
    }

    /** Solves for the entering column, and keeps what {@link #update} needs of it. */
    public void solveEntering(WorkVector x) {
        boolean confined = confine(x);
        solveSpike(x, confined);
        solveUpper(x, true, confined);
    }

    /** As {@link #solveEntering}, and solves for a second vector, which is then good only where the first is listed. */
    public void solveEntering(WorkVector x, WorkVector second) {
        boolean confined = confine(x);
        solveSpike(x, confined);
        int given = second.count;
        boolean listed = solveLower(second, confined);
        TriangularMatrix upper = factors.upper.columns;
        double sparseWork = x.secondHalf.sparseWork(x.count);
        double secondSparseWork = second.secondHalf.sparseWork(second.count);
        // Two vectors in one sweep cost half as much again as one.
        long sweep = upper.entries.size;
        double together = denseWork(upper, confined) + sweep / 2.0;
        if (listed && secondSparseWork < sweep && secondSparseWork + sparseWork < together) {
            solveUpper(x, true, confined);
            solveUpperSparse(second);
            return;
        }
        if (sparseWork + sweep < together) {
            solveUpperSparse(x);
            spendOnUpper(upper.solveDense(second.values));
        } else {
            spendOnUpper(upper.solveDense(x.values, second.values));
            finishDense(x, confined);
        }
        factors.upper.scaleAt(x, second.values);
        second.abandonList();
        second.secondHalf.noteDense(sampleNonzeros(second.values));
        if (!listed) {
            second.firstHalf.noteDense((given + second.secondHalf.nonzeros()) / 2);
        }
        work += x.count + size / 4;
    }

    private int sampleNonzeros(double[] x) {
        int nonzeros = 0;
        for (int row = updates() % SAMPLED_ONE_IN; row < size; row += SAMPLED_ONE_IN) {
            nonzeros += WorkVector.countAbove(Math.abs(x[row]), WorkVector.TINY);
        }
        return nonzeros * SAMPLED_ONE_IN;
    }

    /** Tells whether a solve's nonzeros will all be in the used rows, which it extends by a sparse right side. */
    private boolean confine(WorkVector x) {
        IndexSet used = factors.usedRows;
        if (used.isFull() || x.count > used.count) {
            return false;
        }
        for (int k = 0; k < x.count; k++) {
            used.add(x.indices[k]);
        }
        return true;
    }

    /** What a dense solve costs, with the pass that lists its result. */
    private double denseWork(TriangularMatrix factor, boolean confined) {
        return factor.entries.size + 1.5 * (confined ? factors.usedRows.count : size);
    }

    private void relist(WorkVector x, boolean confined) {
        if (confined) {
            x.relistDroppingTiny(factors.usedRows);
        } else {
            x.relistDroppingTiny(size);
        }
        work += confined ? factors.usedRows.count : size;
    }

    /** Applies L⁻¹ and R, and tells whether the list is still good. */
    private boolean solveLower(WorkVector x, boolean confined) {
        if (x.firstHalf.sparseWork(x.count) < denseWork(factors.lower, confined)) {
            long done = factors.hasLower() ? factors.lower.solveSparse(x, queue) : 0;
            work += done + cacheMisses(done);
            spendOnFill(factors.etas.apply(x));
            x.firstHalf.noteSparse(x.count, done);
            return true;
        }
        work += factors.lower.solveDense(x.values);
        spendOnFill(factors.etas.apply(x.values));
        return false;
    }

    private void solveSpike(WorkVector x, boolean confined) {
        if (!solveLower(x, confined)) {
            relist(x, confined);
            x.firstHalf.noteDense(x.count);
        }
        pack(x, spike);
    }

    private void solveUpper(WorkVector x, boolean listed, boolean confined) {
        if (listed && x.secondHalf.sparseWork(x.count) < denseWork(factors.upper.columns, confined)) {
            solveUpperSparse(x);
        } else {
            spendOnUpper(factors.upper.columns.solveDense(x.values));
            finishDense(x, confined);
        }
    }

    private void solveUpperSparse(WorkVector x) {
        long done = factors.upper.columns.solveSparse(x, queue);
        spendOnUpper(done);
        work += cacheMisses(done);
        factors.upper.scaleAt(x, x.values);
        x.secondHalf.noteSparse(x.count, done);
    }

    private void finishDense(WorkVector x, boolean confined) {
        if (confined) {
            relist(x, true);
            factors.upper.scaleAt(x, x.values);
        } else {
            x.scaleAndRelist(factors.upper.inverseDiagonal, size);
            work += 3L * size / 2;
        }
        x.secondHalf.noteDense(x.count);
    }

    /** A hypersparse solve jumps about in its arrays, which costs up to three times more once they leave the cache. */
    private long cacheMisses(long sparseWork) {
        return sparseWork * Math.min(size, 2 * ROWS_IN_CACHE) / ROWS_IN_CACHE;
    }

    private void spendOnFill(long amount) {
        work += amount;
        factors.fillWork += amount;
    }

    private void spendOnUpper(long amount) {
        int entries = factors.upper.columns.entries.size;
        work += amount;
        factors.fillWork += amount * (entries - factors.freshEntries) / (entries + size / 2 + 1);
    }

    /** Solves Bᵀ x = b in place. */
    public void solveTransposed(WorkVector x) {
        boolean confined = confine(x);
        factors.upper.scaleAt(x, x.values);
        if (x.firstHalf.sparseWork(x.count) < 2 * factors.upper.columns.entries.size + size / 8.0) {
            solveUpperTransposed(x);
            solveLowerTransposed(x, true, confined);
        } else {
            spendOnUpper(x.count + factors.upper.columns.solveTransposedDense(x.values));
            solveLowerTransposed(x, false, confined);
            x.firstHalf.noteDense(x.count);
        }
    }

    /** Computes a row of B⁻¹, and keeps what {@link #update} needs of it. */
    public void solveLeaving(int position, WorkVector x) {
        x.setUnit(position);
        boolean confined = confine(x);
        factors.upper.scaleAt(x, x.values);
        solveUpperTransposed(x);
        pack(x, eliminatedRow);
        solveLowerTransposed(x, true, confined);
    }

    private void solveUpperTransposed(WorkVector x) {
        TriangularMatrix rows = factors.upper.rows;
        if (x.firstHalf.sparseWork(x.count) < size) {
            long done = rows.solveSparse(x, queue);
            spendOnUpper(done);
            work += cacheMisses(done);
            x.firstHalf.noteSparse(x.count, done);
        } else {
            spendOnUpper(rows.solveByScan(x));
            x.firstHalf.noteDense(x.count);
        }
    }

    private void solveLowerTransposed(WorkVector x, boolean listed, boolean confined) {
        boolean sparse = listed && x.secondHalf.sparseWork(x.count) < denseWork(factors.lower, confined);
        spendOnFill(factors.etas.applyTransposed(x, sparse));
        if (sparse) {
            long done = factors.hasLower() ? factors.lowerTransposed.solveSparse(x, queue) : 0;
            work += done + cacheMisses(done);
            x.secondHalf.noteSparse(x.count, done);
        } else {
            work += factors.hasLower() ? factors.lowerTransposed.solveDense(x.values) : 0;
            relist(x, confined);
            x.secondHalf.noteDense(x.count);
        }
    }

    private static void pack(WorkVector x, EntryList packed) {
        packed.reserve(x.count + 1);
        int count = 0;
        for (int k = 0; k < x.count; k++) {
            int index = x.indices[k];
            packed.indices[count] = index;
            packed.values[count] = x.values[index];
            count += WorkVector.countAbove(Math.abs(x.values[index]), WorkVector.TINY);
        }
        packed.size = count;
    }

    /** Puts the column of the last {@link #solveEntering} at the position of the last {@link #solveLeaving}. */
    public void update(int position, double pivotElement) {
        double inverseDiagonal = factors.upper.inverseDiagonal[position];
        double factor = -1 / inverseDiagonal;
        for (int k = 0; k < eliminatedRow.size; k++) {
            if (eliminatedRow.indices[k] != position) {
                factors.etas.entries.add(eliminatedRow.indices[k], factor * eliminatedRow.values[k]);
            }
        }
        factors.etas.close(position);
        factors.usedRows.add(position);
        for (int k = factors.usedRows.isFull() ? 0 : spike.size; k > 0; k--) {
            factors.usedRows.add(spike.indices[k - 1]);
        }
        work += 3L * eliminatedRow.size + factors.upper.replace(position, spike, inverseDiagonal / pivotElement);
    }

    /** Notes the present factors as those that {@link #rewind} returns to. Nothing is copied. */
    public void mark() {
        marked = factors;
        markedUpdates = updates();
        markedFillWork = factors.fillWork;
    }

    /** Undoes the updates and factorizations since the mark. */
    public void rewind() {
        if (factors != marked) {
            spare = factors;
            factors = marked;
        }
        for (int k = updates(); k > markedUpdates; k--) {
            work += factors.upper.undoReplace();
        }
        factors.etas.truncate(markedUpdates);
        factors.fillWork = markedFillWork;
    }
}
