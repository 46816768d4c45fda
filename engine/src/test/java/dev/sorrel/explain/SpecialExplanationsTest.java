package dev.sorrel.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.explain.Explanation.Verdict;
import dev.sorrel.explain.Member.Kind;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpecialExplanationsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Model random(Random random) {
        ModelBuilder builder = Model.builder().maximize();
        builder.binary("z");
        for (int j = 1; j <= 4; j++) {
            double upper = random.nextInt(3) == 0 ? INFINITY : 2 + random.nextInt(4);
            builder.addVariable("v" + j, random.nextInt(6) == 0 ? 1 : 0, upper, random.nextInt(4) - 1, false);
            if (random.nextInt(4) == 0) {
                builder.setSemi(j, 2, upper);
            }
        }
        for (int i = 0; i < 2; i++) {
            int row = builder.addRow("c" + i, 1 + random.nextInt(3), random.nextBoolean() ? INFINITY : 3);
            int indicator = builder.addIndicator("if" + i, 0, i == 0, -INFINITY, random.nextInt(4) - 1);
            for (int terms = 0; terms < 2; terms++) {
                builder.addTerm(row, random.nextInt(5), 1 + random.nextInt(2));
                builder.addIndicatorTerm(indicator, 1 + random.nextInt(4), random.nextInt(4) == 0 ? -1 : 1);
            }
        }
        builder.addSos(
                "set",
                1 + random.nextInt(2),
                random.ints(1, 5).distinct().limit(3).toArray());
        return builder.build();
    }

    /** Built apart from the explainer's own excerpt. */
    private static Status statusOf(Model model, List<Member> members) {
        ModelBuilder builder = model.withoutSpecialConstraints().toBuilder();
        IntStream.range(0, model.variableCount())
                .forEach(j -> builder.getVariable(j).free().cost(0));
        IntStream.range(0, model.rowCount()).forEach(i -> builder.getRow(i).between(-INFINITY, INFINITY));
        for (Member member : members) {
            int k = member.index();
            switch (member.kind()) {
                case ROW -> builder.getRow(k).between(model.rowLower(k), model.rowUpper(k));
                case LOWER_BOUND ->
                    builder.row(null).plus(builder.getVariable(k)).atLeast(model.lower(k));
                case UPPER_BOUND ->
                    builder.row(null).plus(builder.getVariable(k)).atMost(model.upper(k));
                case SEMI -> builder.setSemi(k, model.semiLower(k), model.semiUpper(k));
                case SOS -> add(model.sosSets().get(k), builder);
                default -> add(model.indicators().get(k), builder);
            }
        }
        return Solver.create().solve(builder.build()).status();
    }

    private static void add(Sos set, ModelBuilder builder) {
        builder.addSos(
                null,
                set.type(),
                IntStream.range(0, set.size()).map(set::variable).toArray());
    }

    private static void add(Indicator source, ModelBuilder builder) {
        builder.getVariable(source.binary()).between(0, 1);
        int copy = builder.addIndicator(null, source.binary(), source.value(), source.lower(), source.upper());
        for (int k = 0; k < source.size(); k++) {
            builder.addIndicatorTerm(copy, source.variable(k), source.coefficient(k));
        }
    }

    @Test
    void specialConstraintsAreMembersAndRuleOutRays() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < 120; seed++) {
            Model model = random(new Random(seed));
            Explanation why = Explainer.create().explain(model);
            String status = Solver.create().solve(model).status().id();
            assertEquals(status.replace("optimal", "feasible"), why.verdict().id(), "seed " + seed);
            verdicts.add(why.verdict());
            if (why.verdict() == Verdict.INFEASIBLE) {
                assertTrue(why.isMinimal(), "seed " + seed);
                assertEquals(Status.INFEASIBLE, statusOf(model, why.members()), "seed " + seed);
                assertEquals(
                        Status.INFEASIBLE,
                        Solver.create().solve(why.model().orElseThrow()).status());
            }
            for (Member gone : why.members()) {
                kinds.add(gone.kind());
                List<Member> others =
                        why.members().stream().filter(each -> each != gone).toList();
                assertEquals(Status.OPTIMAL, statusOf(model, others), "seed " + seed + " without " + gone);
            }
        }
        assertEquals(EnumSet.complementOf(EnumSet.of(Kind.GENERAL)), kinds);
        assertEquals(EnumSet.of(Verdict.INFEASIBLE, Verdict.UNBOUNDED, Verdict.FEASIBLE), verdicts);
    }
}
