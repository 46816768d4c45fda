package dev.sorrel.conflict.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What conflict analysis learns, against conflicts worked out on paper and against all points of small problems. */
class ConflictAnalysisTest implements ConflictObserver {
    private static final double[] MIXED_UPPER = {1, 1, 1, 1, 1, 1, 1, 3, 4};

    /** Each maps codes to the bounds that cannot all hold. */
    private final List<Map<Integer, Double>> nogoods = new ArrayList<>();

    private final List<Inequality> proofs = new ArrayList<>();
    private Domain domain;
    private ConflictAnalysis analysis;

    @Override
    public void involved(int code) {}

    @Override
    public void learnedNogood(int[] codes, double[] values) {
        Map<Integer, Double> bounds = new HashMap<>();
        IntStream.range(0, codes.length).forEach(k -> bounds.put(codes[k], values[k] + 0.0));
        nogoods.add(bounds);
    }

    @Override
    public void learnedProof(Inequality proof) {
        proofs.add(proof);
    }

    private boolean load(double[] upper, List<Inequality> rows) {
        boolean[] integer = new boolean[upper.length];
        Arrays.fill(integer, true);
        WorkClock clock = WorkClock.unlimited();
        domain = new Domain(new double[upper.length], upper, integer, clock);
        rows.forEach(row -> RowLoader.load(domain, row));
        analysis = new ConflictAnalysis(domain, 100, clock, TechniqueRegistry.without(Set.of()), this);
        nogoods.clear();
        proofs.clear();
        return domain.commit();
    }

    private static Inequality atMost(double side, double... dense) {
        SparseSum sum = new SparseSum(dense.length);
        IntStream.range(0, dense.length).forEach(j -> sum.add(j, dense[j]));
        return sum.atMost(side);
    }

    private boolean decide(int variable, double atLeast) {
        domain.tighten(variable, false, atLeast, Reason.DECISION);
        return domain.propagate();
    }

    /** x2 raises x3 to 2, which raises x4 and x5, and those do not fit with x0. The decision on x1 plays no part. */
    @Test
    void theNogoodStopsAtTheFirstUniqueImplicationPoint() {
        load(
                new double[] {1, 1, 1, 4, 4, 4},
                List.of(
                        atMost(0, 0, 0, 2, -1),
                        atMost(0, 0, 0, 0, 1, -1),
                        atMost(0, 0, 0, 0, 1, 0, -1),
                        atMost(8, 5, 0, 0, 0, 1, 1)));
        assertTrue(decide(0, 1) && decide(1, 1));
        assertFalse(decide(2, 1));
        analysis.learnFromContradiction();
        assertEquals(List.of(Map.of(Domain.code(0, false), 1.0, Domain.code(3, false), 2.0)), nogoods);
        domain.undoTo(0);
        assertTrue(decide(0, 1));
        assertEquals(List.of(0.0, 1.0), List.of(domain.upper(2), domain.upper(3)), "the nogood must now propagate");
    }

    @Test
    void aProofGivesANogoodOfOnlyTheBoundsThatItNeeds() {
        load(new double[] {1, 1, 1}, List.of());
        assertTrue(decide(0, 1) && decide(1, 1) && decide(2, 1));
        Inequality proof = atMost(10, 7, 1, 6);
        analysis.learnFromLp(() -> Optional.of(proof));
        assertEquals(List.of(Map.of(Domain.code(0, false), 1.0, Domain.code(2, false), 1.0)), nogoods);
        assertEquals(List.of(proof), proofs);
    }

    @Test
    void aRowThatTheBoundsSatisfyProvesNothing() {
        load(new double[] {1, 1, 1}, List.of());
        assertTrue(decide(0, 1));
        analysis.learnFromLp(() -> Optional.of(atMost(10, 7, 1, 6)));
        assertTrue(nogoods.isEmpty() && proofs.isEmpty());
    }

    /** Later conflicts are explained by earlier nogoods and proofs too, so those are tested as reasons. */
    @Test
    void nothingLearnedInRandomDivesExcludesASolution() {
        int learned = 0;
        int proved = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            List<Inequality> rows =
                    IntStream.range(0, 9).mapToObj(i -> randomRow(random)).toList();
            List<double[]> solutions = solutions(rows);
            if (solutions.isEmpty()) {
                continue;
            }
            // The other rows stand for those that only an LP knows.
            assertTrue(load(MIXED_UPPER, rows.subList(0, 6)), "seed " + seed);
            for (int dive = 0; dive < 30; dive++) {
                dive(rows, solutions, random, "seed " + seed);
            }
            for (double[] point : solutions) {
                assertTrue(nogoods.stream().noneMatch(nogood -> reaches(point, nogood)), "seed " + seed);
                assertTrue(proofs.stream().allMatch(row -> row.activity(point) <= row.upper()), "seed " + seed);
            }
            learned += nogoods.size();
            proved += proofs.size();
        }
        assertTrue(learned > 200 && proved > 20, learned + " nogoods and " + proved + " proofs");
    }

    private void dive(List<Inequality> rows, List<double[]> solutions, Random random, String label) {
        int known = nogoods.size();
        for (int step = 0; step < 20 && nogoods.size() == known && !domain.isEmpty(); step++) {
            int j = random.nextInt(MIXED_UPPER.length);
            if (domain.isFixed(j)) {
                continue;
            }
            boolean down = random.nextBoolean();
            double split = domain.lower(j) + random.nextInt((int) (domain.upper(j) - domain.lower(j)));
            domain.tighten(j, down, down ? split : split + 1, Reason.DECISION);
            List<double[]> inside = solutions.stream().filter(this::isInside).toList();
            if (domain.propagate()) {
                assertTrue(inside.stream().allMatch(this::isInside), label);
                analysis.learnFromLp(() -> Optional.of(randomSum(rows, random)));
            } else {
                assertEquals(List.of(), inside, label);
                analysis.learnFromContradiction();
            }
        }
        for (Map<Integer, Double> nogood : nogoods.subList(known, nogoods.size())) {
            nogood.forEach(
                    (code, bound) -> assertTrue(domain.bound(code) >= bound, label + ": the node must reach it"));
        }
        domain.undoTo(0);
    }

    /** A third of the rows are over three binaries with unit coefficients, so that cliques and clauses occur. */
    private static Inequality randomRow(Random random) {
        boolean logical = random.nextInt(3) == 0;
        double[] dense = new double[MIXED_UPPER.length];
        random.ints(0, logical ? 7 : dense.length)
                .distinct()
                .limit(logical ? 3 : 5)
                .forEach(j -> dense[j] = (random.nextBoolean() ? 1 : -1) * (logical ? 1 : 1 + random.nextInt(5)));
        double middle = IntStream.range(0, dense.length)
                .mapToDouble(j -> dense[j] * MIXED_UPPER[j] / 2)
                .sum();
        return atMost(Math.floor(middle) + random.nextInt(logical ? 2 : 4), dense);
    }

    private static Inequality randomSum(List<Inequality> rows, Random random) {
        SparseSum sum = new SparseSum(MIXED_UPPER.length);
        double side = 0;
        for (int count = 0; count < 3; count++) {
            Inequality row = rows.get(random.nextInt(rows.size()));
            IntStream.range(0, row.size()).forEach(k -> sum.add(row.variables()[k], row.coefficients()[k]));
            side += row.upper();
        }
        return sum.atMost(side);
    }

    private static List<double[]> solutions(List<Inequality> rows) {
        List<double[]> found = new ArrayList<>();
        double[] point = new double[MIXED_UPPER.length];
        for (int j = 0; j < point.length; ) {
            if (rows.stream().allMatch(row -> row.activity(point) <= row.upper())) {
                found.add(point.clone());
            }
            for (j = 0; j < point.length && ++point[j] > MIXED_UPPER[j]; j++) {
                point[j] = 0;
            }
        }
        return found;
    }

    private boolean isInside(double[] point) {
        return IntStream.range(0, point.length).allMatch(j -> domain.clamp(j, point[j]) == point[j]);
    }

    private static boolean reaches(double[] point, Map<Integer, Double> nogood) {
        return nogood.keySet().stream()
                .allMatch(code -> (code % 2 == 0 ? 1 : -1) * point[code / 2] >= nogood.get(code));
    }
}
