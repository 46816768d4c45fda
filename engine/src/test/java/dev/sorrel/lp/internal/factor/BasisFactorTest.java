package dev.sorrel.lp.internal.factor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every solve is multiplied back with a dense copy of the basis. */
class BasisFactorTest {
    /** A matrix [A I], dense by columns, with a factored basis of it. */
    private static final class Fixture {
        final Random random = new Random(1);
        final double[][] columns;
        final int rows;
        final BasisFactor factor;
        int[] basic;

        Fixture(double[][] structurals) {
            rows = structurals[0].length;
            columns = Arrays.copyOf(structurals, structurals.length + rows);
            for (int i = 0; i < rows; i++) {
                columns[structurals.length + i] = new double[rows];
                columns[structurals.length + i][i] = 1;
            }
            int[] starts = new int[structurals.length + 1];
            IntArrayList indices = new IntArrayList();
            DoubleArrayList values = new DoubleArrayList();
            for (int j = 0; j < structurals.length; j++) {
                for (int i = 0; i < rows; i++) {
                    if (structurals[j][i] != 0) {
                        indices.add(i);
                        values.add(structurals[j][i]);
                    }
                }
                starts[j + 1] = indices.size();
            }
            factor = new BasisFactor(new SparseLines(starts, indices.toIntArray(), values.toDoubleArray()), rows);
            basic = new int[rows];
        }

        void factor(int... candidates) {
            factor.factor(candidates.clone(), candidates.length, basic);
            assertEquals(rows, Arrays.stream(basic).distinct().count());
        }

        /** A vector whose history asks for the hypersparse solves or the dense ones. */
        WorkVector vector(double[] dense) {
            WorkVector vector = new WorkVector(rows);
            vector.firstHalf.noteDense(1e9 * random.nextInt(2));
            vector.secondHalf.noteDense(1e9 * random.nextInt(2));
            IntStream.range(0, rows).filter(i -> dense[i] != 0).forEach(i -> vector.add(i, dense[i]));
            return vector;
        }

        void checkSolves() {
            for (int nonzeros : new int[] {1, 2, 3, rows}) {
                double[] b = new double[rows];
                random.ints(nonzeros, 0, rows).forEach(i -> b[i] = random.nextGaussian());
                WorkVector x = vector(b);
                factor.solve(x);
                checkProduct(x, b, false);
                WorkVector y = vector(b);
                factor.solveTransposed(y);
                checkProduct(y, b, true);
            }
        }

        void checkProduct(WorkVector x, double[] b, boolean transposed) {
            double[] listed = new double[rows];
            for (int k = 0; k < x.count; k++) {
                listed[x.indices[k]] += x.values[x.indices[k]];
            }
            double[] product = new double[rows];
            for (int r = 0; r < rows; r++) {
                assertEquals(x.values[r], listed[r], 0, "each nonzero is listed once");
                double[] column = columns[basic[r]];
                for (int i = 0; i < rows; i++) {
                    product[transposed ? r : i] += column[i] * x.values[transposed ? i : r];
                }
            }
            double tolerance = 1e-9 * (1 + Math.sqrt(x.squaredNorm()));
            for (int i = 0; i < rows; i++) {
                assertEquals(b[i], product[i], tolerance);
            }
        }

        /** Brings a random column in at its largest pivot, and checks the second vector's solve on the way. */
        void exchange() {
            int entering = random.nextInt(columns.length);
            WorkVector column = vector(columns[entering]);
            double[] other = columns[random.nextInt(columns.length)];
            WorkVector second = vector(other);
            WorkVector alone = vector(other);
            factor.solve(alone);
            factor.solveEntering(column, second);
            int best = column.indices[0];
            for (int k = 0; k < column.count; k++) {
                int r = column.indices[k];
                assertEquals(alone.values[r], second.values[r], 1e-8 * (1 + Math.abs(alone.values[r])));
                best = Math.abs(column.values[r]) > Math.abs(column.values[best]) ? r : best;
            }
            factor.solveLeaving(best, vector(new double[rows]));
            factor.update(best, column.values[best]);
            basic[best] = entering;
        }
    }

    /** Twice as many columns as rows; the first few are full. */
    private static double[][] randomColumns(int rows, int perColumn, int fullColumns) {
        Random random = new Random(rows + perColumn);
        double[][] columns = new double[2 * rows][rows];
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k < (j < fullColumns ? 3 * rows : perColumn - 1); k++) {
                columns[j][random.nextInt(rows)] = random.nextBoolean() ? 1 : random.nextDouble() - 1;
            }
            columns[j][j % rows] = 1 + random.nextInt(2);
        }
        return columns;
    }

    @ParameterizedTest(name = "{0} rows, {1} in a column, {2} full columns")
    @CsvSource({"1,1,0", "400,2,0", "150,4,0", "40,40,0", "300,3,3"})
    void solvesThroughUpdatesAndRewinds(int rows, int perColumn, int fullColumns) {
        Fixture lu = new Fixture(randomColumns(rows, perColumn, fullColumns));
        lu.factor(IntStream.range(0, rows).toArray());
        assertTrue(Arrays.stream(lu.basic).filter(j -> j < rows).count() >= 0.95 * rows);
        lu.checkSolves();
        for (int round = 0; round < 6; round++) {
            for (int k = 0; k < 25; k++) {
                lu.exchange();
            }
            lu.checkSolves();
            int[] marked = lu.basic.clone();
            lu.factor.mark();
            for (int probe = 0; probe < 3; probe++) {
                for (int k = 0; k < 12; k++) {
                    lu.exchange();
                    if (probe == 1 && k == 6) {
                        lu.factor(lu.basic);
                    }
                }
                lu.factor.rewind();
                lu.basic = marked.clone();
            }
            assertEquals(25 * (round + 1), lu.factor.updates());
            lu.checkSolves();
        }
    }

    @Test
    void solvesWithABasisOfMostlyLogicals() {
        Fixture lu = new Fixture(randomColumns(400, 3, 0));
        lu.factor(IntStream.concat(IntStream.range(0, 20), IntStream.range(820, 1200))
                .toArray());
        for (int k = 0; k < 30; k++) {
            lu.exchange();
            lu.checkSolves();
        }
    }

    @Test
    void completesDependentCandidatesWithLogicals() {
        double[][] columns = randomColumns(60, 5, 0);
        for (int j = 40; j < 60; j++) {
            for (int i = 0; i < 60; i++) {
                columns[j][i] = columns[j - 40][i] - 2 * columns[j - 20][i];
            }
        }
        Fixture lu = new Fixture(columns);
        lu.factor(IntStream.range(0, 60).toArray());
        assertEquals(40, Arrays.stream(lu.basic).filter(j -> j < 60).count());
        lu.checkSolves();
    }

    @Test
    void choosesAmongTooManyCandidatesAndKeepsTheLogicals() {
        Fixture lu = new Fixture(randomColumns(50, 6, 0));
        lu.factor(IntStream.range(0, 110).toArray());
        assertEquals(10, Arrays.stream(lu.basic).filter(j -> j >= 100).count());
        lu.checkSolves();
    }

    @Test
    void aLongFactorizationStopsWhenAskedAndCanBeDoneAgain() {
        Fixture lu = new Fixture(randomColumns(600, 600, 0));
        int[] candidates = IntStream.range(0, 600).toArray();
        assertFalse(lu.factor.factor(candidates, 600, lu.basic, () -> true));
        long stoppedAfter = lu.factor.work();
        lu.factor(candidates);
        assertTrue(lu.factor.work() > 3 * stoppedAfter);
        lu.checkSolves();
    }
}
