package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.heuristics.internal.BuiltInHeuristics;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeSelector;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every heuristic promises. Each is run as a user's plug-in, alone, at the first nodes where it is ready. */
class HeuristicContractTest {
    private static final String NAME = "heuristics/tested";
    private static final int MOST_CALLS = 3;

    /** A heuristic finishes the step in hand before it looks at its budget. */
    private static final long OVERRUN = 500_000;

    private static final class Tested implements Heuristic {
        private final Heuristic heuristic;
        private int calls;

        Tested(Heuristic heuristic) {
            this.heuristic = heuristic;
        }

        @Override
        public String name() {
            return "tested";
        }

        @Override
        public double share(Timing timing) {
            boolean improves = heuristic.share(Timing.NEW_SOLUTION) > 0;
            return timing == (improves ? Timing.NEW_SOLUTION : Timing.EVERY_NODE) ? 5 : 0;
        }

        @Override
        public boolean isReady(HeuristicContext context) {
            return calls < MOST_CALLS && heuristic.isReady(context);
        }

        @Override
        public Heuristic forSearch() {
            return new Tested(heuristic.forSearch());
        }

        @Override
        public void search(HeuristicContext context) {
            calls++;
            long start = context.work();
            heuristic.search(checkingOffers(context));
            // A rounding may spend its budget once on fixing, and once more on the LP.
            assertTrue(context.work() - start <= 2 * context.budget() + OVERRUN, "it must keep to its budget");
        }
    }

    /** The same context, which fails if a point is offered that the model refuses. */
    private static HeuristicContext checkingOffers(HeuristicContext context) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().startsWith("offer") && arguments[0] instanceof double[] point) {
                assertEquals(Optional.empty(), context.model().check(point, 1e-5, 1e-5));
            }
            return method.invoke(context, arguments);
        };
        Class<?>[] types = {HeuristicContext.class};
        return (HeuristicContext) Proxy.newProxyInstance(HeuristicContext.class.getClassLoader(), types, handler);
    }

    static Stream<Named<Heuristic>> heuristics() {
        return BuiltInHeuristics.ALL.stream().map(each -> Named.of(each.name(), each.plugin()));
    }

    /** Depth-first search meets poor solutions first, which leaves the improving heuristics something to do. */
    private static Solver solver(Heuristic heuristic, int model) {
        return PluginFixtures.BARE
                .withNodeSelector(NodeSelector.depthFirst())
                .withHints(PluginFixtures.ANSWERS.get(model).hints())
                .withPlugin(new Tested(heuristic));
    }

    @ParameterizedTest
    @MethodSource("heuristics")
    void itFindsFeasibleSolutionsAndKeepsTheOptimum(Heuristic heuristic) {
        long found = IntStream.range(0, PluginFixtures.MODELS.size())
                .mapToLong(model -> PluginFixtures.found(PluginFixtures.guarded(solver(heuristic, model), model), NAME))
                .sum();
        assertTrue(found > 0, "it must have improved an incumbent");
    }

    @ParameterizedTest
    @MethodSource("heuristics")
    void itKeepsNoStateBetweenSolves(Heuristic heuristic) {
        Solver solver = solver(heuristic, 0).withNodeLimit(40);
        List<Model> models = PluginFixtures.MODELS.subList(0, 4);
        List<Result> first = models.stream().map(solver::solve).toList();
        for (int k = models.size() - 1; k >= 0; k--) {
            PluginFixtures.assertSameSearch(first.get(k), solver.solve(models.get(k)));
        }
    }
}
