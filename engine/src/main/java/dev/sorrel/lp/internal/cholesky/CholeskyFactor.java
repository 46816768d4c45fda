package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;

/**
 * The factor L D Lᵀ of a sparse quasidefinite matrix, which exists for every ordering (Vanderbei, SIAM Journal on
 * Optimization 5, 1995). It is supernodal and left-looking (Ng and Peyton, SIAM Journal on Scientific Computing 14,
 * 1993). A row that depends on those before it is left out, and its unknown is zero in every solve.
 */
public final class CholeskyFactor {
    /** The most nonzeros of a factor. With the zeros that panels store, it must fit in one array. */
    public static final long MAX_ENTRIES = 1_200_000_000;

    /** A factorization of less work is over before further threads would help. */
    private static final long WORK_PER_THREAD = 1_000_000;

    private final Panels panels;
    private final double[] values;
    private final double[] pivots;
    private final int[] tasks;
    private final TriangularSolver solver;
    private final long factorWork;
    private final long solveWork;
    private PanelFactorizer[] factorizers = {};

    /** Allocates a factor for matrices with the tree's pattern, in the tree's order. */
    public CholeskyFactor(EliminationTree tree) {
        panels = new Panels(tree);
        // The kernel reads whole tiles, even at the end of the last panel.
        values = new double[panels.valueStart[panels.count] + TileKernel.ROWS];
        pivots = new double[tree.order.length];
        tasks = ParallelFactorization.divide(panels);
        solver = new TriangularSolver(panels, values, pivots);
        factorWork = tree.factorWork();
        solveWork = tree.solveWork();
    }

    /** Factors a matrix, to the same bits for any number of threads. False if the counter stopped it. */
    public boolean factor(SymmetricMatrix matrix, int threads, WorkCounter counter) {
        int used = (int) Math.max(1, Math.min(threads, factorWork / WORK_PER_THREAD));
        int known = factorizers.length;
        factorizers = Arrays.copyOf(factorizers, used);
        for (int k = known; k < used; k++) {
            factorizers[k] = new PanelFactorizer(panels, values, pivots);
        }
        // Charged first, so that a limit on work ends the solve at the same point however the threads run.
        counter.spend(factorWork);
        return !counter.poll() && new ParallelFactorization(panels, tasks, matrix).run(factorizers, counter::poll);
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] x, WorkCounter counter) {
        solver.solve(x);
        counter.spend(solveWork);
    }
}
