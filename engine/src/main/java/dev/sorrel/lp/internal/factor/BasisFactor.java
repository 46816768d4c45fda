package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.Entries;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.function.BooleanSupplier;

/**
 * A basis of [A I] as B = L R⁻¹ U, where R collects the row eliminations of Forrest and Tomlin's update (Mathematical
 * Programming 2, 1972). Basis positions are numbered by pivot row, so no solve needs a permutation. Each half of a
 * solve is hypersparse or dense, as the earlier results in the same vector suggest.
 */
public final class BasisFactor {
    private static final double SPARSE_BELOW = 0.1;
    private static final int SAMPLED_ONE_IN = 31;
    private static final double FIRST_PIVOT_THRESHOLD = 0.1;
    /** Starting afresh also recomputes the primal and the dual values. */
    private static final double RESTART_COST_FACTOR = 2;

    private final SparseLines matrix;
    private final int capacity;
    private final SlotQueue queue;
    private final Entries spike;
    private final Entries eliminatedRow;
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
        spike = new Entries(rows + 1);
        eliminatedRow = new Entries(rows + 1);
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
        solveUpper(x, solveLower(x));
    }

    /** Solves for the entering column, and keeps what {@link #update} needs of it. */
    public void solveEntering(WorkVector x) {
        solveSpike(x);
        solveUpper(x, true);
    }

    /** As {@link #solveEntering}, and solves for a second vector, which is then good only where the first is listed. */
    public void solveEntering(WorkVector x, WorkVector second) {
        solveSpike(x);
        boolean listed = solveLower(second);
        if (listed && expectsSparse(second, second.density)) {
            solveUpper(x, true);
            solveUpper(second, true);
            return;
        }
        if (expectsSparse(x, x.density)) {
            solveUpper(x, true);
            spendOnUpper(factors.upper.columns.solveDense(second.values));
        } else {
            spendOnUpper(factors.upper.columns.solveDense(x.values, second.values));
            finishDense(x);
        }
        factors.upper.scaleAt(x, second.values);
        second.abandonList();
        second.density = 0.9 * second.density + 0.1 * sampledDensity(second.values);
        second.halfwayDensity = listed ? second.halfwayDensity : second.density;
        work += x.count + size / 4;
    }

    private double sampledDensity(double[] x) {
        int nonzeros = 0;
        for (int row = updates() % SAMPLED_ONE_IN; row < size; row += SAMPLED_ONE_IN) {
            nonzeros += WorkVector.countAbove(Math.abs(x[row]), WorkVector.TINY);
        }
        return (double) nonzeros * SAMPLED_ONE_IN / Math.max(1, size);
    }

    private boolean expectsSparse(WorkVector x, double density) {
        return density < SPARSE_BELOW && x.count < SPARSE_BELOW * size;
    }

    private double withShareOf(WorkVector x, double mean) {
        return 0.9 * mean + 0.1 * x.count / Math.max(1, size);
    }

    /** Applies L⁻¹ and R, and tells whether the list is still good. */
    private boolean solveLower(WorkVector x) {
        if (expectsSparse(x, x.halfwayDensity)) {
            work += factors.hasLower() ? factors.lower.solveSparse(x, queue) : 0;
            spendOnFill(factors.etas.apply(x));
            x.halfwayDensity = withShareOf(x, x.halfwayDensity);
            return true;
        }
        work += factors.lower.solveDense(x.values);
        spendOnFill(factors.etas.apply(x.values));
        return false;
    }

    private void solveSpike(WorkVector x) {
        if (!solveLower(x)) {
            x.relistDroppingTiny(size);
            x.halfwayDensity = withShareOf(x, x.halfwayDensity);
            work += size;
        }
        pack(x, spike);
    }

    private void solveUpper(WorkVector x, boolean listed) {
        if (listed && expectsSparse(x, x.density)) {
            spendOnUpper(factors.upper.columns.solveSparse(x, queue));
            factors.upper.scaleAt(x, x.values);
            x.density = withShareOf(x, x.density);
        } else {
            spendOnUpper(factors.upper.columns.solveDense(x.values));
            finishDense(x);
            x.halfwayDensity = listed ? x.halfwayDensity : withShareOf(x, x.halfwayDensity);
        }
    }

    private void finishDense(WorkVector x) {
        x.scaleAndRelist(factors.upper.inverseDiagonal, size);
        x.density = withShareOf(x, x.density);
        work += 3L * size / 2;
    }

    private void spendOnFill(long amount) {
        work += amount;
        factors.fillWork += amount;
    }

    private void spendOnUpper(long amount) {
        int entries = factors.upper.columns.entries.size;
        work += amount;
        factors.fillWork += amount * (entries - factors.freshEntries) / (entries + size + 1);
    }

    /** Solves Bᵀ x = b in place. */
    public void solveTransposed(WorkVector x) {
        if (x.count < SPARSE_BELOW * size) {
            solveUpperTransposed(x);
            solveLowerTransposed(x, expectsSparse(x, x.density));
        } else {
            factors.upper.scaleAt(x, x.values);
            spendOnUpper(x.count + factors.upper.columns.solveTransposedDense(x.values));
            solveLowerTransposed(x, false);
        }
    }

    /** Computes a row of B⁻¹, and keeps what {@link #update} needs of it. */
    public void solveLeaving(int position, WorkVector x) {
        x.setUnit(position);
        solveUpperTransposed(x);
        pack(x, eliminatedRow);
        solveLowerTransposed(x, expectsSparse(x, x.density));
    }

    private void solveUpperTransposed(WorkVector x) {
        TriangularMatrix rows = factors.upper.rows;
        factors.upper.scaleAt(x, x.values);
        spendOnUpper(x.halfwayDensity < SPARSE_BELOW / 2 ? rows.solveSparse(x, queue) : rows.solveByScan(x));
        x.halfwayDensity = withShareOf(x, x.halfwayDensity);
    }

    private void solveLowerTransposed(WorkVector x, boolean sparse) {
        spendOnFill(factors.etas.applyTransposed(x, sparse));
        if (sparse) {
            work += factors.hasLower() ? factors.lowerTransposed.solveSparse(x, queue) : 0;
        } else {
            work += size + (factors.hasLower() ? factors.lowerTransposed.solveDense(x.values) : 0);
            x.relistDroppingTiny(size);
        }
        x.density = withShareOf(x, x.density);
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
