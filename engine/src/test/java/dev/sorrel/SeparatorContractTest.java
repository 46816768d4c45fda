package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.cuts.internal.BuiltInSeparators;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every separator promises. Each is run as a user's plug-in, alone, at the root and at every node. */
class SeparatorContractTest {
    private static final String NAME = "cuts/tested";

    /** A separator finishes the row or the set in hand before it looks at its budget. */
    private static final long OVERRUN = 200_000;

    private record Tested(Separator separator) implements Separator {
        @Override
        public String name() {
            return "tested";
        }

        @Override
        public Timing timing() {
            return Timing.EVERY_NODE;
        }

        @Override
        public Separator forSearch() {
            return new Tested(separator.forSearch());
        }

        @Override
        public void separate(SeparatorContext context) {
            double[] before = values(context);
            long start = context.work();
            separator.separate(context);
            assertTrue(context.work() - start <= context.budget() + OVERRUN, "it must keep to its budget");
            assertArrayEquals(before, values(context), "it must leave the LP solution as it is");
        }

        private static double[] values(SeparatorContext context) {
            return IntStream.range(0, context.variableCount())
                    .mapToDouble(context.node().lp()::value)
                    .toArray();
        }
    }

    static Stream<Named<Separator>> separators() {
        return BuiltInSeparators.ALL.stream().map(each -> Named.of(each.name(), each.plugin()));
    }

    @ParameterizedTest
    @MethodSource("separators")
    void itFindsCutsThatKeepTheOptimum(Separator separator) {
        long found = PluginFixtures.foundInAll(PluginFixtures.BARE.withPlugin(new Tested(separator)), NAME);
        assertTrue(found >= 5, found + " cuts");
    }

    @ParameterizedTest
    @MethodSource("separators")
    void itKeepsNoStateBetweenSolves(Separator separator) {
        Solver solver = PluginFixtures.BARE.withPlugin(new Tested(separator)).withNodeLimit(10);
        List<Model> models = PluginFixtures.MODELS.subList(0, 6);
        List<Result> first = models.stream().map(solver::solve).toList();
        for (int k = models.size() - 1; k >= 0; k--) {
            PluginFixtures.assertSameSearch(first.get(k), solver.solve(models.get(k)));
        }
    }
}
