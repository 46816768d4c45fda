package dev.sorrel.relaxation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which cuts the pool keeps, selects and forgets. */
class CutPoolTest {
    private static final int VARIABLES = 8;
    private static final double[] HALVES = filled(0.5);
    private static final double[] ZEROS = filled(0);

    private final CutPool pool = newPool();

    private static double[] filled(double value) {
        double[] values = new double[VARIABLES];
        Arrays.fill(values, value);
        return values;
    }

    private static CutPool newPool() {
        WorkClock clock = WorkClock.unlimited();
        return new CutPool(new Domain(filled(0), filled(1), new boolean[VARIABLES], clock), 100, clock);
    }

    private static Inequality atMost(double side, double... dense) {
        SparseSum sum = new SparseSum(dense.length);
        IntStream.range(0, dense.length).forEach(j -> sum.add(j, dense[j]));
        return sum.atMost(side);
    }

    private static List<Inequality> select(CutPool from, double[] point, int mostCuts, long mostEntries) {
        return from.select(point, mostCuts, mostEntries).stream()
                .map(PooledCut::row)
                .toList();
    }

    private List<Inequality> select(double[] point) {
        return select(pool, point, 100, 1000);
    }

    private Inequality added(double side, double... dense) {
        Inequality cut = atMost(side, dense);
        assertTrue(pool.add(cut, "test"));
        return cut;
    }

    @Test
    void aParallelCutIsKeptOnlyIfItIsStronger() {
        added(1, 1, 2);
        assertFalse(pool.add(atMost(3, 3, 6), "test"), "a multiple");
        assertFalse(pool.add(new Inequality(new int[] {1, 0}, new double[] {2, 1}, 1), "test"), "another order");
        assertFalse(pool.add(atMost(1.2, 1, 2), "test"), "a weaker side");
        assertFalse(pool.add(atMost(1), "test"), "no terms");
        added(-1, -1, -2);
        assertEquals(List.of(added(1, 2, 4)), select(HALVES));
    }

    @Test
    void deeperCutsComeFirstAndTheLimitsHold() {
        Inequality shallow = added(0.4, 1);
        Inequality deep = added(1, 0, 10);
        Inequality middle = added(0.02, 0, 0, 0.1);
        added(0.5, 0, 0, 0, 1);
        assertEquals(List.of(deep, middle, shallow), select(HALVES));
        assertEquals(List.of(deep, middle), select(pool, HALVES, 2, 1000));
        assertEquals(List.of(deep), select(pool, HALVES, 100, 1));
    }

    @Test
    void aCutThatIsNeverSelectedIsForgottenUnlessItIsInTheLp() {
        added(0.1, 1);
        Inequality inLp = added(0.2, 0, 1);
        Inequality foundAgain = added(0.3, 0, 0, 1);
        PooledCut row = pool.select(HALVES, 100, 1000).get(1);
        row.lpRow = 0;
        assertFalse(select(HALVES).contains(inLp));
        for (int round = 0; round < 50; round++) {
            assertEquals(List.of(), select(ZEROS));
            assertFalse(pool.add(foundAgain, "test"));
        }
        row.lpRow = -1;
        assertEquals(List.of(inLp, foundAgain), select(HALVES));
        added(0.1, 1);
    }

    @Test
    void anotherWorkersCutsAreReplacedByOwnOnes() {
        Inequality shared = added(0.1, 1);
        CutPool other = newPool();
        other.add(shared, "test");
        other.add(atMost(0.2, 0, 1), "test");
        List<PooledCut> theirs = other.select(HALVES, 100, 1000);
        List<PooledCut> own = pool.own(theirs);
        assertSame(pool.select(HALVES, 100, 1000).get(0), own.get(0));
        assertSame(theirs.get(1).row(), own.get(1).row());
        assertSame(own.get(0).owner, own.get(1).owner);
    }

    /** The selected cuts are violated and far from parallel, and any other violated one is near a selected one. */
    @Test
    void theSelectionIsAMaximalSetOfDistinctViolatedCuts() {
        int passedOver = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            CutPool own = newPool();
            List<Inequality> cuts = new ArrayList<>();
            for (int count = 0; count < 30; count++) {
                double[] dense = random.doubles(VARIABLES, -2, 4)
                        .map(a -> random.nextBoolean() ? a : 0)
                        .toArray();
                Inequality cut = atMost(random.nextInt(4), dense);
                if (own.add(cut, "test")) {
                    cuts.add(cut);
                }
            }
            for (int round = 0; round < 3; round++) {
                double[] point = random.doubles(VARIABLES).toArray();
                List<Inequality> chosen = select(own, point, 100, 1000);
                for (Inequality cut : cuts) {
                    double violation = cut.activity(point) - cut.upper();
                    boolean nearOne = chosen.stream().anyMatch(other -> other != cut && cosine(cut, other) > 0.5);
                    assertTrue(
                            chosen.contains(cut) ? violation > 0 && !nearOne : violation < 0.01 || nearOne,
                            "seed " + seed);
                    passedOver += !chosen.contains(cut) && violation >= 0.01 ? 1 : 0;
                }
            }
        }
        assertTrue(passedOver > 1000, passedOver + " violated cuts were passed over");
    }

    private static double cosine(Inequality first, Inequality second) {
        double[] dense = new double[VARIABLES];
        IntStream.range(0, first.size()).forEach(k -> dense[first.variables()[k]] = first.coefficients()[k]);
        return second.activity(dense) / (first.norm() * second.norm());
    }
}
