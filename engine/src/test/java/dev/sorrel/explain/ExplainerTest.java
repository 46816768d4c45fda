package dev.sorrel.explain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.explain.Explanation.Verdict;
import dev.sorrel.explain.Member.Kind;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplainerTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int SEEDS = 160;

    private static Model random(Random random, boolean integers) {
        ModelBuilder builder = Model.builder().sense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        int columns = 2 + random.nextInt(integers ? 4 : 8);
        for (int j = 0; j < columns; j++) {
            double lower = random.nextInt(4) == 0 ? -INFINITY : -random.nextInt(3);
            double upper = random.nextInt(4) == 0 ? INFINITY : random.nextInt(4);
            builder.addVariable("v" + j, lower, upper, random.nextInt(7) - 3, integers && random.nextInt(5) > 0);
        }
        for (int i = random.nextInt(columns + 3); i >= 0; i--) {
            double side = random.nextInt(7) - 3;
            int kind = random.nextInt(6);
            int row = builder.addRow("c" + i, kind < 2 ? -INFINITY : side, kind > 3 ? INFINITY : side + kind % 2);
            for (int terms = 2 + random.nextInt(3); terms > 0; terms--) {
                builder.addTerm(row, random.nextInt(columns), random.nextInt(7) - 3);
            }
        }
        return builder.build();
    }

    /** The model less all rows and bounds but the members; if {@code byName}, a variable keeps both bounds or none. */
    private static Model keeping(Model model, List<Member> members, boolean byName) {
        ModelBuilder builder = model.toBuilder();
        IntStream.range(0, model.variableCount())
                .forEach(j -> builder.getVariable(j).free().cost(0));
        IntStream.range(0, model.rowCount()).forEach(i -> builder.getRow(i).between(-INFINITY, INFINITY));
        for (Member member : members) {
            if (member.kind() == Kind.ROW) {
                int i = model.rowIndex(member.name()).orElseThrow();
                builder.getRow(i).between(model.rowLower(i), model.rowUpper(i));
            } else {
                int j = model.variableIndex(member.name()).orElseThrow();
                if (byName || member.kind() == Kind.LOWER_BOUND) {
                    builder.setLower(j, model.lower(j));
                }
                if (byName || member.kind() == Kind.UPPER_BOUND) {
                    builder.setUpper(j, model.upper(j));
                }
            }
        }
        return builder.build();
    }

    private static Status status(Model model) {
        return Solver.create().withNodeLimit(100_000).solve(model).status();
    }

    private static void assertIrreducible(Model model, Explanation why, String label) {
        List<Member> members = why.members();
        Model written = why.model().orElseThrow();
        assertTrue(why.isMinimal(), label);
        assertEquals(Status.INFEASIBLE, status(written), label);
        assertEquals(Status.INFEASIBLE, status(keeping(model, members, false)), label);
        for (Member gone : members) {
            List<Member> others = members.stream().filter(each -> each != gone).toList();
            assertEquals(Status.OPTIMAL, status(keeping(written, others, false)), label + " without " + gone);
            List<Member> otherNames = members.stream()
                    .filter(each -> !each.name().equals(gone.name()))
                    .toList();
            assertEquals(Status.OPTIMAL, status(keeping(model, otherNames, true)), label + " without " + gone.name());
        }
    }

    private static void assertImprovingRay(Model model, double[] ray) {
        assertTrue(model.sense().sign() * (model.objective(ray) - model.offset()) < -1e-6);
        for (int j = 0; j < ray.length; j++) {
            assertTrue(ray[j] == 0 || Double.isInfinite(ray[j] > 0 ? model.upper(j) : model.lower(j)));
        }
        for (int i = 0; i < model.rowCount(); i++) {
            double rate = model.rows().dot(i, ray);
            assertTrue(Math.abs(rate) < 1e-7 || Double.isInfinite(rate > 0 ? model.rowUpper(i) : model.rowLower(i)));
        }
    }

    @Test
    void eachExplanationIsInfeasibleAndFeasibleWithoutAnyMember() {
        Map<Verdict, Integer> seen = new EnumMap<>(Verdict.class);
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = random(new Random(seed), seed % 2 == 0);
            LpEngine engine = seed % 5 == 0 ? LpEngine.ojAlgo() : LpEngine.dual();
            Explanation why = Explainer.create().withLpEngine(engine).explain(model);
            seen.merge(why.verdict(), 1, Integer::sum);
            assertEquals(
                    status(model).id().replace("optimal", "feasible"),
                    why.verdict().id(),
                    "seed " + seed);
            if (why.verdict() == Verdict.INFEASIBLE) {
                assertIrreducible(model, why, "seed " + seed);
            } else if (why.verdict() == Verdict.UNBOUNDED) {
                assertImprovingRay(model, why.ray().orElseThrow());
            }
        }
        assertTrue(seen.size() == 3 && seen.values().stream().allMatch(count -> count > 15), seen.toString());
    }

    private static List<String> described(Model model) {
        Explanation why = Explainer.create().explain(model);
        assertIrreducible(model, why, model.name());
        return why.members().stream()
                .map(each -> each.kind() + " " + each.name())
                .toList();
    }

    @Test
    void theSetIsMinimalForTheMilpAndNotOnlyForItsRelaxation() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.binary("x");
        Variable y = builder.binary("y");
        builder.row("odd").plus(2, x).plus(2, y).equalTo(5);
        assertEquals(List.of("ROW odd"), described(builder.build()));
        builder.getRow(0).between(6, INFINITY);
        assertEquals(List.of("ROW odd", "UPPER_BOUND x", "UPPER_BOUND y"), described(builder.build()));
    }

    @Test
    void boundsAndSidesMayContradictThemselves() {
        ModelBuilder builder = Model.builder();
        builder.continuous("idle");
        Variable x = builder.integer("x").between(0.2, 0.8);
        assertEquals(List.of("LOWER_BOUND x", "UPPER_BOUND x"), described(builder.build()));
        builder.setInteger(x.index(), false).row("crossed").plus(x).between(2, 1);
        assertTrue(described(builder.build()).contains("ROW crossed"));
        x.free();
        assertEquals(List.of("ROW crossed"), described(builder.build()));
    }

    /** Six pigeons in five holes, among rows that do no harm. */
    private static Model pigeons() {
        ModelBuilder builder = Model.builder();
        IntStream.range(0, 5).forEach(hole -> builder.row("hole" + hole).atMost(1.5));
        for (int pigeon = 0; pigeon < 6; pigeon++) {
            int placed = builder.row("pigeon" + pigeon).atLeast(1).index();
            int harmless = builder.row("harmless" + pigeon).atMost(4).index();
            for (int hole = 0; hole < 5; hole++) {
                int j = builder.binary("p" + pigeon + "h" + hole).index();
                builder.addTerm(hole, j, 1).addTerm(placed, j, 1).addTerm(harmless, j, 1);
            }
        }
        return builder.build();
    }

    @Test
    void aStopGivesTheSmallestSetSoFar() {
        Model model = pigeons();
        AtomicInteger steps = new AtomicInteger();
        Explanation cut =
                Explainer.create().withProgress(size -> steps.incrementAndGet()).explain(model, () -> steps.get() > 12);
        assertEquals(Verdict.INFEASIBLE, cut.verdict());
        assertFalse(cut.isMinimal());
        assertEquals(Status.INFEASIBLE, status(cut.model().orElseThrow()));
        assertTrue(cut.model().orElseThrow().rowCount() < model.rowCount());
        assertEquals(11, Explainer.create().explain(model).members().size());

        assertEquals(
                Verdict.INTERRUPTED,
                Explainer.create().explain(model, () -> true).verdict());
        assertEquals(
                Verdict.TIME_LIMIT,
                Explainer.create().withTimeLimit(Duration.ZERO).explain(model).verdict());
    }

    @Test
    void aLongChainTakesFewTrials() {
        ModelBuilder builder = Model.builder();
        Variable last = builder.integer("t0");
        for (int k = 1; k <= 500; k++) {
            Variable next = builder.integer("t" + k).free();
            builder.row("after" + k).plus(next).plus(-1, last).atLeast(1);
            last = next;
        }
        last.atMost(499);
        AtomicInteger trials = new AtomicInteger();
        Explanation why = Explainer.create()
                .withProgress(size -> trials.incrementAndGet())
                .explain(builder.build());
        assertTrue(why.isMinimal() && trials.get() < 10, trials + " trials");
        assertEquals(502, why.members().size());
    }

    @Test
    void theRayNamesOnlyWhatMustMove() {
        ModelBuilder builder = Model.builder().maximize();
        Variable sold = builder.integer("sold").cost(5);
        Variable made = builder.continuous("made").cost(-1);
        Variable debt = builder.continuous("debt").free();
        builder.continuous("spare");
        builder.row("stock").plus(2, sold).plus(-1, made).atMost(3);
        builder.row("cash").plus(made).plus(4, debt).atMost(10);
        double[] ray = Explainer.create().explain(builder.build()).ray().orElseThrow();
        assertArrayEquals(new double[] {0.5, 1, -0.25, 0}, ray, 1e-12, Arrays.toString(ray));
    }
}
