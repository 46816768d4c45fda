package dev.sorrel.instances;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void aSeedDecidesTheModel(Family family) {
        assertEquals(fingerprint(family.generate(Size.TINY, 1)), fingerprint(family.generate(Size.TINY, 1)));
        assertNotEquals(fingerprint(family.generate(Size.TINY, 1)), fingerprint(family.generate(Size.TINY, 2)));
    }

    @Test
    void theRandomSourceIsSplitMix64() {
        assertEquals((0xe220a8397b1dcdafL >>> 11) * 0x1.0p-53, new RandomSource(0).uniform());
    }

    @Test
    void neighbouringSeedsAreUncorrelated() {
        double covariance = IntStream.range(0, 10_000)
                .mapToDouble(s -> (new RandomSource(s).uniform() - 0.5) * (new RandomSource(s + 1).uniform() - 0.5))
                .average()
                .orElseThrow();
        assertEquals(0, 12 * covariance, 0.04);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void namesAreDistinctAndSizesGrow(Family family) {
        int previous = 0;
        for (Size size : Size.values()) {
            Model model = family.generate(size, 3);
            Set<String> names = new HashSet<>();
            IntStream.range(0, model.variableCount()).forEach(j -> names.add(model.variableName(j)));
            IntStream.range(0, model.rowCount()).forEach(i -> names.add(model.rowName(i)));
            assertEquals(model.variableCount() + model.rowCount(), names.size());
            assertTrue(model.rows().nonzeroCount() > previous);
            previous = model.rows().nonzeroCount();
        }
    }

    @Test
    void setCoverHasItsDensityAndNoThinLine() {
        Model model = Family.SETCOVER.generate(Size.STANDARD, 5);
        assertEquals(List.of(500, 1000, 25_000), shape(model));
        for (int j = 0; j < 1000; j++) {
            assertTrue(model.isBinary(j) && model.columns().length(j) >= 2);
            assertTrue(model.cost(j) >= 1 && model.cost(j) <= 100 && model.cost(j) % 1 == 0);
        }
        assertTrue(IntStream.range(0, 500).allMatch(i -> model.rows().length(i) > 0 && model.rowLower(i) == 1));
    }

    @Test
    void independentSetCoversEachEdgeOnceAndPartitionsTheNodes() {
        Model model = Family.INDSET.generate(Size.STANDARD, 5);
        int edges = 0;
        int partitioned = 0;
        for (int i = 0; i < model.rowCount(); i++) {
            int length = model.rows().length(i);
            edges += length * (length - 1) / 2;
            partitioned += model.rowName(i).startsWith("clique") ? length : 0;
        }
        assertEquals(4 * (500 - 4), edges);
        assertEquals(500, partitioned);
        assertEquals(Sense.MAXIMIZE, model.sense());
    }

    @Test
    void auctionPacksBidsAndTiesThoseOfOneBidder() {
        Model model = Family.AUCTION.generate(Size.STANDARD, 5);
        assertEquals(500, model.integerCount());
        assertTrue(IntStream.range(0, 500).allMatch(j -> model.cost(j) >= 0));
        int dummies = 0;
        for (int i = 0; i < model.rowCount(); i++) {
            assertEquals(1, model.rowUpper(i));
            if (model.rowName(i).startsWith("dummy")) {
                dummies++;
                assertTrue(model.rows().length(i) >= 3 && model.rows().length(i) <= 6);
            }
        }
        assertTrue(dummies > 50);
        assertEquals(100, model.rowCount() - dummies, 2);
    }

    @Test
    void facilitiesHoldFiveTimesTheDemand() {
        Model model = Family.FACILITY.generate(Size.STANDARD, 5);
        assertEquals(List.of(10_201, 10_100, 40_200), shape(model));
        assertEquals(100, model.integerCount());
        double[] ones = new double[model.variableCount()];
        Arrays.fill(ones, 1);
        assertEquals(5 * model.rowLower(200), model.rows().dot(200, ones), 1e-6);
    }

    @Test
    void knapsacksHoldHalfTheWeight() {
        Model model = Family.KNAPSACK.generate(Size.STANDARD, 5);
        assertEquals(List.of(106, 600, 1200), shape(model));
        double weight = IntStream.range(0, 600).mapToDouble(model::cost).sum() / 6;
        assertEquals(
                Math.floor(weight / 2),
                IntStream.range(0, 6).mapToDouble(model::rowUpper).sum());
        for (int k = 0; k < 5; k++) {
            assertTrue(model.rowUpper(k) >= 0.4 * weight / 6 && model.rowUpper(k) < 0.6 * weight / 6);
        }
        assertTrue(IntStream.range(0, 600).allMatch(j -> model.cost(j) >= 10 && model.cost(j) < 20));
    }

    private static List<Integer> shape(Model model) {
        return List.of(model.rowCount(), model.variableCount(), model.rows().nonzeroCount());
    }

    private static long fingerprint(Model model) {
        long hash = 0;
        SparseMatrix columns = model.columns();
        for (int j = 0; j < model.variableCount(); j++) {
            hash = 31 * hash + Double.hashCode(model.cost(j));
            for (int k = columns.start(j); k < columns.end(j); k++) {
                hash = 31 * (31 * hash + columns.index(k)) + Double.hashCode(columns.value(k));
            }
        }
        return hash;
    }
}
