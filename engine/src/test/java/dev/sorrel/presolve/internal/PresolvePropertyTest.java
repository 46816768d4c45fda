package dev.sorrel.presolve.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Presolve keeps the status and the optimum of seeded random models. Set {@code presolve.models} for a longer run. */
class PresolvePropertyTest {
    private static final int MODELS = Integer.getInteger("presolve.models", 1500);
    private static final List<Case> CASES = IntStream.range(0, MODELS)
            .mapToObj(Case::of)
            .filter(solved -> solved.answer().status() != Oracle.Status.UNKNOWN)
            .toList();

    /** These models give them nothing to do, so they have a test of their own. */
    private static final Set<String> NEED_LARGE_NUMBERS = Set.of("presolve/lattice", "presolve/far-variables");

    private record Case(int seed, Model model, Oracle.Answer answer) {
        static Case of(int seed) {
            Model model = RandomModels.generate(seed);
            return new Case(seed, model, Oracle.solve(model));
        }
    }

    static List<String> parts() {
        return PresolveLoop.TECHNIQUES.stream().map(Technique::name).toList();
    }

    static TechniqueRegistry only(String... parts) {
        Set<String> disabled = new HashSet<>(parts());
        disabled.removeAll(List.of(parts));
        return TechniqueRegistry.without(disabled);
    }

    @Test
    void theModelsHaveEveryStatus() {
        for (Oracle.Status status : List.of(Oracle.Status.OPTIMAL, Oracle.Status.INFEASIBLE, Oracle.Status.UNBOUNDED)) {
            assertTrue(CASES.stream().filter(c -> c.answer().status() == status).count() > MODELS / 50, status.name());
        }
        assertTrue(CASES.size() > 0.97 * MODELS);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void eachReductionAloneIsSoundAndFires(String part) {
        TechniqueRegistry components = only(part);
        CASES.forEach(solved -> check(solved, components));
        assertEquals(Set.of(part), components.meters().keySet());
        assertTrue(components.meter(part).found() >= 20 || NEED_LARGE_NUMBERS.contains(part), part + " hardly fired");
    }

    @Test
    void allTogetherAreSoundAndAllFire() {
        TechniqueRegistry components = TechniqueRegistry.without(Set.of());
        CASES.forEach(solved -> check(solved, components));
        for (String part : parts()) {
            assertTrue(components.meter(part).found() > 0 || NEED_LARGE_NUMBERS.contains(part), part + " never fired");
        }
    }

    @Test
    void anyChoiceOfReductionsIsSound() {
        Random random = new Random(1);
        for (Case solved : CASES) {
            check(
                    solved,
                    only(parts().stream().filter(part -> random.nextInt(3) > 0).toArray(String[]::new)));
        }
    }

    /** A restart treats implied integers as integers, and its result must be right with them continuous again. */
    @Test
    void aSecondPresolveWithImpliedIntegersStandsAlone() {
        Random random = new Random(2);
        int inherited = 0;
        for (Case solved : CASES) {
            Presolved first = PresolveLoop.run(
                    solved.model(), new BitSet(), only("presolve/implied-integers"), WorkClock.unlimited());
            BitSet implied = new BitSet();
            IntStream.range(0, first.model().variableCount())
                    .filter(first::isImpliedInteger)
                    .forEach(implied::set);
            for (int round = 0; round < 6 && !implied.isEmpty(); round++) {
                check(
                        solved,
                        implied,
                        only(parts().stream()
                                .filter(part -> random.nextInt(3) > 0)
                                .toArray(String[]::new)));
                inherited++;
            }
        }
        assertTrue(inherited > MODELS / 2, inherited + " presolves had implied integers");
    }

    /** Round-off in the data, and cancellation in the sides, must not change an answer. */
    @Test
    void badlyScaledCopiesKeepTheirAnswers() {
        // These seeds once met faults in the handling of round-off.
        Stream<Case> known = IntStream.of(1381, 1492, 3549, 8862, 12355, 16291, 31883, 41878, 62865, 70963)
                .mapToObj(Case::of);
        Stream.concat(known, CASES.stream()).forEach(PresolvePropertyTest::checkDistorted);
    }

    private static void checkDistorted(Case solved) {
        String label = "seed " + solved.seed();
        Distortion distortion = Distortion.random(solved.model(), solved.seed());
        Model distorted = distortion.apply(solved.model());
        Presolved presolved =
                PresolveLoop.run(distorted, new BitSet(), TechniqueRegistry.without(Set.of()), WorkClock.unlimited());
        if (presolved.isInfeasible()) {
            assertEquals(Oracle.Status.INFEASIBLE, solved.answer().status(), label);
            return;
        }
        Distortion inverse = distortion.rescaling(presolved);
        Oracle.Answer answer = Oracle.solve(inverse.apply(presolved.model()));
        if (answer.status() == Oracle.Status.OPTIMAL) {
            double[] values = presolved.postsolve(inverse.restore(answer.point()));
            assertEquals(Optional.empty(), distorted.check(values), label);
            double optimum = solved.model().objective(solved.answer().point());
            assertEquals(optimum, distorted.objective(values), 1e-4, label);
        } else if (answer.status() != Oracle.Status.UNKNOWN) {
            assertEquals(solved.answer().status(), answer.status(), label);
        }
    }

    private static void check(Case solved, TechniqueRegistry components) {
        check(solved, new BitSet(), components);
    }

    private static void check(Case solved, BitSet implied, TechniqueRegistry components) {
        String label = "seed " + solved.seed();
        Model original = solved.model();
        Presolved presolved = PresolveLoop.run(original, implied, components, WorkClock.unlimited());
        if (presolved.isInfeasible()) {
            assertEquals(Oracle.Status.INFEASIBLE, solved.answer().status(), label);
            return;
        }
        Model reduced = presolved.model();
        assertEquals(Sense.MINIMIZE, reduced.sense());
        Oracle.Answer answer = Oracle.solve(reduced);
        if (answer.status() == Oracle.Status.UNKNOWN) {
            assertTrue(hasWideInteger(reduced), label);
            return;
        }
        assertEquals(solved.answer().status(), answer.status(), label);
        if (answer.status() == Oracle.Status.OPTIMAL) {
            double optimum =
                    original.sense().sign() * original.objective(solved.answer().point());
            assertEquals(optimum, reduced.objective(answer.point()), 1e-6 * (1 + Math.abs(optimum)), label);
        }
        checkPoint(original, presolved, answer.point(), label);
        double[] otherCost = new Random(solved.seed())
                .doubles(reduced.variableCount(), -1, 1)
                .toArray();
        checkPoint(original, presolved, Oracle.minimise(reduced, otherCost).point(), label);
        checkCliques(presolved, label);
    }

    private static boolean hasWideInteger(Model model) {
        return IntStream.range(0, model.variableCount())
                .anyMatch(j -> model.isInteger(j) && model.upper(j) - model.lower(j) > 4);
    }

    private static void checkPoint(Model original, Presolved presolved, double[] point, String label) {
        if (point == null) {
            return;
        }
        double[] values = presolved.postsolve(point);
        assertEquals(Optional.empty(), original.check(values), label);
        double objective = original.sense().sign() * original.objective(values);
        assertEquals(objective, presolved.model().objective(point), 1e-6 * (1 + Math.abs(objective)), label);
        for (int j = 0; j < values.length; j++) {
            assertTrue(!original.isInteger(j) || values[j] == Math.rint(values[j]), label);
        }
        for (int j = 0; j < point.length; j++) {
            assertTrue(!presolved.isImpliedInteger(j) || Tolerances.isIntegral(point[j]), label);
            assertEquals(
                    original.variableName(presolved.originalVariable(j)),
                    presolved.model().variableName(j));
        }
    }

    /** No feasible point whose implied integers are integral makes two literals of a clique true. */
    private static void checkCliques(Presolved presolved, String label) {
        ModelBuilder builder = presolved.model().toBuilder();
        IntStream.range(0, builder.variableCount())
                .filter(presolved::isImpliedInteger)
                .forEach(j -> builder.setInteger(j, true));
        Model model = builder.build();
        CliqueTable table = presolved.cliques();
        for (int c = 0; c < table.cliqueCount(); c++) {
            double[] cost = new double[model.variableCount()];
            for (int literal : table.clique(c)) {
                assertTrue(model.isBinary(literal / 2) && cost[literal / 2] == 0, label);
                assertTrue(Arrays.binarySearch(table.cliquesOf(literal), c) >= 0, label);
                cost[literal / 2] = literal % 2 == 0 ? -1 : 1;
            }
            double[] point = Oracle.minimise(model, cost).point();
            if (point != null) {
                assertTrue(
                        Arrays.stream(table.clique(c))
                                        .filter(l -> Math.round(point[l / 2]) != l % 2)
                                        .count()
                                <= 1,
                        label);
            }
        }
    }
}
