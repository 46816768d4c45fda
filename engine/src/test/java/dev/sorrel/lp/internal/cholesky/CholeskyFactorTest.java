package dev.sorrel.lp.internal.cholesky;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CholeskyFactorTest {
    private static final WorkCounter COUNTER = WorkCounter.unlimited();

    /** A dense matrix, as the factor sees it under an ordering. */
    private record Ordered(double[][] entries, EliminationTree tree) implements SymmetricMatrix {
        @Override
        public void addColumn(int column, double[] target, int base, int[] place) {
            double[] line = entries[tree.order[column]];
            for (int row = column; row < line.length; row++) {
                if (line[tree.order[row]] != 0) {
                    target[base + place[row]] += line[tree.order[row]];
                }
            }
        }

        @Override
        public boolean isPositive(int column) {
            return entries[tree.order[column]][tree.order[column]] > 0;
        }

        double[] solve(double[] rhs, int threads) {
            CholeskyFactor factor = new CholeskyFactor(tree);
            assertTrue(factor.factor(this, threads, COUNTER));
            double[] permuted = new double[rhs.length];
            for (int v = 0; v < rhs.length; v++) {
                permuted[tree.position(v)] = rhs[v];
            }
            factor.solve(permuted, COUNTER);
            double[] solution = new double[rhs.length];
            for (int v = 0; v < rhs.length; v++) {
                solution[v] = permuted[tree.position(v)];
            }
            return solution;
        }
    }

    /** Quasidefinite by diagonal dominance, with cliques of many sizes and now and then a full row. */
    private static double[][] randomMatrix(Random random, int size) {
        double[][] entries = new double[size][size];
        for (int clique = random.nextInt(size + 1); clique > 0; clique--) {
            int[] members = random.ints(2 + random.nextInt(random.nextInt(30) == 0 ? 20 : 3), 0, size)
                    .toArray();
            for (int i : members) {
                for (int j : members) {
                    entries[i][j] = random.nextGaussian();
                    entries[j][i] = entries[i][j];
                }
            }
        }
        for (int j = 0, full = random.nextInt(3 * size); j < size && full < size; j++) {
            entries[full][j] = random.nextGaussian();
            entries[j][full] = entries[full][j];
        }
        for (int i = 0; i < size; i++) {
            double sum = 1;
            for (double entry : entries[i]) {
                sum += Math.abs(entry);
            }
            entries[i][i] = random.nextInt(4) == 0 ? -sum : sum;
        }
        return entries;
    }

    private static AdjacencyGraph graphOf(double[][] entries) {
        int[] start = new int[entries.length + 1];
        IntArrayList neighbours = new IntArrayList();
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                if (j != i && entries[i][j] != 0) {
                    neighbours.add(j);
                }
            }
            start[i + 1] = neighbours.size();
        }
        return new AdjacencyGraph(start, neighbours.toIntArray());
    }

    private static Ordered ordered(double[][] entries, boolean dissected) {
        AdjacencyGraph graph = graphOf(entries);
        Optional<EliminationTree> tree =
                dissected ? Orderings.nestedDissection(graph, 1, COUNTER) : Orderings.minimumDegree(graph, COUNTER);
        return new Ordered(entries, tree.orElseThrow());
    }

    private static double[] times(double[][] entries, double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                product[i] += entries[i][j] * x[j];
            }
        }
        return product;
    }

    private static AdjacencyGraph cube(int side) {
        int size = side * side * side;
        int[] start = new int[size + 1];
        IntArrayList neighbours = new IntArrayList();
        for (int v = 0; v < size; v++) {
            for (int stride = 1; stride < size; stride *= side) {
                if (v / stride % side > 0) {
                    neighbours.add(v - stride);
                }
                if (v / stride % side < side - 1) {
                    neighbours.add(v + stride);
                }
            }
            start[v + 1] = neighbours.size();
        }
        return new AdjacencyGraph(start, neighbours.toIntArray());
    }

    @Test
    void solvesWhatDenseArithmeticMultiplied() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            double[][] entries = randomMatrix(random, 1 + random.nextInt(trial < 45 ? 40 : 600));
            double[] x = random.doubles(entries.length, -1, 1).toArray();
            assertArrayEquals(x, ordered(entries, trial % 2 == 0).solve(times(entries, x), 1), 1e-11);
        }
    }

    @Test
    void countsTheEntriesThatDenseEliminationFills() {
        Random random = new Random(2);
        for (int trial = 0; trial < 20; trial++) {
            double[][] entries = randomMatrix(random, 1 + random.nextInt(300));
            EliminationTree tree = ordered(entries, trial % 2 == 0).tree();
            int[] order = tree.order;
            for (int column = 0; column < order.length; column++) {
                int count = 1;
                for (int i = column + 1; i < order.length; i++) {
                    if (entries[order[i]][order[column]] != 0) {
                        count++;
                        for (int j = column + 1; j < i; j++) {
                            entries[order[i]][order[j]] += entries[order[j]][order[column]] != 0 ? 1000 : 0;
                        }
                    }
                }
                assertEquals(count, tree.count[column]);
            }
        }
    }

    @Test
    void givesTheSameBitsForAnyNumberOfThreads() {
        Random random = new Random(3);
        AdjacencyGraph cube = cube(14);
        double[][] entries = new double[cube.size()][cube.size()];
        for (int v = 0; v < cube.size(); v++) {
            entries[v][v] = 6 + random.nextDouble();
            for (int k = cube.start()[v]; k < cube.start()[v + 1]; k++) {
                entries[v][cube.neighbours()[k]] = -1;
            }
        }
        Ordered matrix = ordered(entries, true);
        assertTrue(matrix.tree().factorWork() > 2_000_000, "large enough to be shared");
        double[] rhs = random.doubles(cube.size(), -1, 1).toArray();
        double[] alone = matrix.solve(rhs, 1);
        assertArrayEquals(alone, matrix.solve(rhs, 2));
        assertArrayEquals(rhs, times(entries, alone), 1e-12);
    }

    @Test
    void solvesAConsistentSystemWithADependentRow() {
        double[][] entries = {{1, -1, 0}, {-1, 2, -1}, {0, -1, 1}};
        double[] rhs = {-1, -1, 2};
        assertArrayEquals(rhs, times(entries, ordered(entries, false).solve(rhs, 1)), 1e-12);
    }

    @Test
    void minimumDegreeFillsNothingInATree() {
        Random random = new Random(4);
        double[][] entries = new double[500][500];
        for (int v = 1; v < entries.length; v++) {
            int parent = random.nextInt(v);
            entries[v][parent] = 1;
            entries[parent][v] = 1;
        }
        assertEquals(2 * 500 - 1, ordered(entries, false).tree().entries());
    }

    @Test
    void dissectionBeatsMinimumDegreeOnACube() {
        AdjacencyGraph cube = cube(30);
        double dissected =
                Orderings.nestedDissection(cube, 1, COUNTER).orElseThrow().multiplyAdds();
        assertTrue(dissected
                < 0.8 * Orderings.minimumDegree(cube, COUNTER).orElseThrow().multiplyAdds());
    }

    @Test
    void orderingsAndFactorizationStopWhenAsked() {
        AdjacencyGraph cube = cube(16);
        assertTrue(Orderings.minimumDegree(cube, new WorkCounter(work -> work > 400_000))
                .isEmpty());
        assertTrue(Orderings.nestedDissection(cube, 1, new WorkCounter(work -> work > 400_000))
                .isEmpty());
        Ordered matrix = ordered(randomMatrix(new Random(5), 50), false);
        assertFalse(new CholeskyFactor(matrix.tree()).factor(matrix, 2, new WorkCounter(work -> true)));
    }

    @Test
    void theVectorKernelGivesTheScalarKernelsBits() {
        Optional<TileKernel> vector = TileKernels.vector();
        assumeTrue(vector.isPresent(), "this JVM does not let the Vector API be loaded");
        Random random = new Random(6);
        double[] a = random.doubles(1000, -1, 1).toArray();
        double[] b = random.doubles(200, -1, 1).toArray();
        double[] expected = new double[TileKernel.ROWS * TileKernel.COLUMNS];
        double[] actual = new double[expected.length];
        for (int depth = 1; depth < 30; depth += 7) {
            TileKernels.scalar().multiply(a, 3, 31, TileKernel.ROWS, b, 8, depth, expected);
            vector.get().multiply(a, 3, 31, TileKernel.ROWS, b, 8, depth, actual);
            assertArrayEquals(expected, actual);
        }
    }
}
