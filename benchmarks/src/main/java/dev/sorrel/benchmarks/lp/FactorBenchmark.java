package dev.sorrel.benchmarks.lp;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.internal.factor.BasisFactor;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The LU factor of a root LP's optimal basis: the factorization, each of the simplex's solves, and an update. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class FactorBenchmark {
    /** A small dense basis, a large sparse one, and a hypersparse one. */
    @Param({"AUCTION", "INDSET", "FACILITY"})
    public Family family;

    private SparseLines columns;
    private BasisFactor factor;
    private int[] candidates;
    private int[] nonbasic;
    private int[] basic;
    private WorkVector column;
    private WorkVector row;
    private int calls;

    @Setup
    public void factorRootBasis() {
        DivePlan plan = new DivePlan(family.generate(Size.STANDARD, 1));
        Model model = plan.model;
        Basis basis = plan.solvedRoot().basis();
        int n = model.variableCount();
        SparseMatrix matrix = model.columns();
        columns = new SparseLines(
                IntStream.rangeClosed(0, n)
                        .map(j -> j < n ? matrix.start(j) : matrix.nonzeroCount())
                        .toArray(),
                IntStream.range(0, matrix.nonzeroCount()).map(matrix::index).toArray(),
                IntStream.range(0, matrix.nonzeroCount())
                        .mapToDouble(matrix::value)
                        .toArray());
        candidates = IntStream.range(0, n + model.rowCount())
                .filter(k -> (k < n ? basis.variable(k) : basis.row(k - n)) == BasisStatus.BASIC)
                .toArray();
        nonbasic = IntStream.range(0, n)
                .filter(j -> basis.variable(j) != BasisStatus.BASIC && matrix.length(j) > 0)
                .toArray();
        basic = new int[model.rowCount()];
        column = new WorkVector(basic.length);
        row = new WorkVector(basic.length);
        factor = new BasisFactor(columns, basic.length);
        factorize();
    }

    @Benchmark
    public int factorize() {
        factor.factor(candidates, candidates.length, basic);
        return factor.nonzeros();
    }

    /** B⁻¹a for each nonbasic column in turn. */
    @Benchmark
    public int solveEntering() {
        calls = (calls + 1) % nonbasic.length;
        column.clear();
        column.subtract(-1, columns.entries, columns.start[nonbasic[calls]], columns.end[nonbasic[calls]]);
        factor.solveEntering(column);
        return column.count;
    }

    /** Each row of B⁻¹ in turn. */
    @Benchmark
    public int solveLeaving() {
        calls = (calls + 1) % basic.length;
        factor.solveLeaving(calls, row);
        return row.count;
    }

    /** Both solves, the update at the largest pivot, and its undoing, as in a probe of one iteration. */
    @Benchmark
    public int updateAndRewind() {
        factor.mark();
        solveEntering();
        int best = column.indices[0];
        for (int k = 1; k < column.count; k++) {
            int position = column.indices[k];
            best = Math.abs(column.values[position]) > Math.abs(column.values[best]) ? position : best;
        }
        factor.solveLeaving(best, row);
        factor.update(best, column.values[best]);
        factor.rewind();
        return best;
    }
}
