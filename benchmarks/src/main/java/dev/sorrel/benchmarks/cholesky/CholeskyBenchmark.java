package dev.sorrel.benchmarks.cholesky;

import dev.sorrel.lp.internal.cholesky.AdjacencyGraph;
import dev.sorrel.lp.internal.cholesky.CholeskyFactor;
import dev.sorrel.lp.internal.cholesky.EliminationTree;
import dev.sorrel.lp.internal.cholesky.Orderings;
import dev.sorrel.lp.internal.cholesky.SymmetricMatrix;
import dev.sorrel.lp.internal.cholesky.TileKernels;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The orderings, the factorization and a solve, for the Laplacian of a 30×30×30 grid. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class CholeskyBenchmark {
    private static final int SIDE = 30;
    private static final int SIZE = SIDE * SIDE * SIDE;

    private final WorkCounter counter = WorkCounter.unlimited();
    private final AdjacencyGraph grid = grid();
    private final double[] rhs = new double[SIZE];
    private SymmetricMatrix matrix;
    private CholeskyFactor factor;

    private record Laplacian(AdjacencyGraph graph, EliminationTree tree, int[] vertexOf) implements SymmetricMatrix {
        @Override
        public void addColumn(int column, double[] target, int base, int[] place) {
            target[base + place[column]] += 6;
            for (int k = graph.start()[vertexOf[column]]; k < graph.start()[vertexOf[column] + 1]; k++) {
                int row = tree.position(graph.neighbours()[k]);
                if (row > column) {
                    target[base + place[row]] -= 1;
                }
            }
        }

        @Override
        public boolean isPositive(int column) {
            return true;
        }
    }

    private static AdjacencyGraph grid() {
        int[] start = new int[SIZE + 1];
        int[] neighbours = new int[6 * SIZE];
        for (int v = 0, count = 0; v < SIZE; v++) {
            for (int stride = 1; stride < SIZE; stride *= SIDE) {
                if (v / stride % SIDE > 0) {
                    neighbours[count++] = v - stride;
                }
                if (v / stride % SIDE < SIDE - 1) {
                    neighbours[count++] = v + stride;
                }
            }
            start[v + 1] = count;
        }
        return new AdjacencyGraph(start, neighbours);
    }

    @Setup
    public void prepare() {
        TileKernels.warmUpVectors();
        EliminationTree tree = nestedDissection();
        int[] vertexOf = new int[SIZE];
        for (int v = 0; v < SIZE; v++) {
            vertexOf[tree.position(v)] = v;
        }
        matrix = new Laplacian(grid, tree, vertexOf);
        factor = new CholeskyFactor(tree);
        factor.factor(matrix, 1, counter);
        System.out.printf("%d nonzeros, %.3g multiply-adds%n", tree.entries(), tree.multiplyAdds());
    }

    @Benchmark
    public EliminationTree minimumDegree() {
        return Orderings.minimumDegree(grid, counter).orElseThrow();
    }

    @Benchmark
    public EliminationTree nestedDissection() {
        return Orderings.nestedDissection(grid, 0, counter).orElseThrow();
    }

    @Benchmark
    public boolean factor() {
        return factor.factor(matrix, 1, counter);
    }

    @Benchmark
    public boolean factorWithTwoThreads() {
        return factor.factor(matrix, 2, counter);
    }

    @Benchmark
    public double[] solve() {
        Arrays.fill(rhs, 1);
        factor.solve(rhs, counter);
        return rhs;
    }
}
