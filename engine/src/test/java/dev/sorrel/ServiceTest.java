package dev.sorrel;

import static dev.sorrel.model.Expression.dot;
import static dev.sorrel.model.Expression.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Start;
import dev.sorrel.model.Variable;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a service relies on: incumbents as they come, a memory cap, a repaired plan, and a log with levels. */
class ServiceTest {
    private final ModelBuilder builder = Model.builder();
    private final List<double[]> plans = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();
    private final SearchListener recorder = new SearchListener() {
        @Override
        public void incumbentChanged(double[] values, SearchProgress progress) {
            plans.add(values.clone());
            Arrays.fill(values, -1);
        }

        @Override
        public void message(String text) {
            messages.add(text);
        }
    };

    /** In each hour some of eight units must cover the load. */
    private Row[] addHours(int hours) {
        Random random = new Random(3);
        Row[] loads = new Row[hours];
        for (int t = 0; t < hours; t++) {
            Variable[] on =
                    builder.variables("on" + t, 8, name -> builder.binary(name).cost(50 + random.nextInt(50)));
            loads[t] = builder.row("load", t)
                    .plus(dot(random.doubles(8, 40, 90).toArray(), on))
                    .atLeast(200);
        }
        builder.row("starts").plus(sum(hours, t -> builder.getVariable(8 * t))).atMost(hours / 4);
        return loads;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aListenerGetsEachBetterPlanInTheUsersVariables(int threads) {
        addHours(4);
        builder.abs("size", builder.getVariable(0).minus(3)).cost(-1);
        Model model = builder.build();
        Result result =
                Solver.create().withThreads(threads).withListener(recorder).solve(model);
        for (int k = 0; k < plans.size(); k++) {
            assertTrue(model.check(plans.get(k)).isEmpty());
            assertTrue(k == 0 || model.objective(plans.get(k)) < model.objective(plans.get(k - 1)));
        }
        assertArrayEquals(result.values().orElseThrow(), plans.get(plans.size() - 1));
    }

    @Test
    void anEarlierPlanIsRepairedOnlyWhereItBreaks() {
        Row[] loads = addHours(12);
        Solver solver = Solver.create().withNodeLimit(1);
        Result before = solver.solve(builder.build());
        solver.withListener(recorder).solve(builder.build(), before);
        assertEquals(List.of("The previous solution is still feasible"), messages);

        plans.clear();
        loads[11].atLeast(330);
        solver.withListener(recorder).solve(builder.build(), before);
        assertTrue(messages.get(1).matches(".*no longer fits \\(row load\\[11].*was repaired.*"), messages.get(1));
        assertArrayEquals(Arrays.copyOf(before.values().orElseThrow(), 88), Arrays.copyOf(plans.get(0), 88));

        loads[11].atLeast(1000);
        solver.withListener(recorder).solve(builder.build(), before);
        assertTrue(messages.get(2).endsWith("could not be repaired"), messages.get(2));
    }

    @Test
    void aSolveThatCannotFitSaysWhatItNeedsAndKeepsItsStart() {
        addHours(2000);
        builder.getRow(2000).atMost(2000);
        Model model = builder.build();
        double[] allOn = new double[model.variableCount()];
        Arrays.fill(allOn, 1);
        Result result = Solver.create()
                .withMemoryCap(2 << 20)
                .withPool(500)
                .withStart(allOn)
                .solve(model);
        assertEquals(Status.MEMORY_LIMIT, result.status());
        assertArrayEquals(allOn, result.values().orElseThrow());
        assertTrue(result.warnings().get(0).startsWith("the memory cap leaves room for a pool of "));
        assertTrue(result.warnings().get(1).startsWith("presolve needs a memory cap of about "));
    }

    @Test
    void theTreesLimitLeavesTheRestAlone() {
        addHours(3);
        assertEquals(
                Status.OPTIMAL,
                Solver.create().withMemoryLimit(20_000).solve(builder.build()).status());
        assertEquals(
                Status.MEMORY_LIMIT,
                Solver.create().withMemoryCap(20_000).solve(builder.build()).status());
    }

    @Test
    void aTreeThatOutgrowsTheCapEndsWithItsIncumbent() {
        Model model = SmallMilps.knapsack(1, 120);
        Result refused = Solver.create().withMemoryCap(600_000).solve(model);
        assertEquals(0, refused.nodes());
        long fits = 1_000_000;
        while (Solver.create().withMemoryCap(fits).withNodeLimit(1).solve(model).nodes() == 0) {
            fits += 5_000;
        }
        Result result =
                Solver.create().withMemoryCap(fits).withNodeLimit(100_000).solve(model);
        assertEquals(Status.MEMORY_LIMIT, result.status());
        assertTrue(result.nodes() > 1 && result.values().isPresent());
    }

    @Test
    void theLogHasLevels() {
        addHours(2);
        List<LogRecord> records = new ArrayList<>();
        Logger backend = Logger.getLogger("dev.sorrel.test");
        backend.setLevel(Level.ALL);
        backend.setFilter(entry -> !records.add(entry));
        Solver.create()
                .withStart(Start.of(new double[16]))
                .withListener(SolverLog.to(System.getLogger(backend.getName())))
                .solve(builder.build());
        List<String> lines = records.stream()
                .map(entry -> entry.getLevel() + " " + entry.getMessage())
                .toList();
        for (String start : List.of(
                "INFO Model: 3 rows",
                "INFO Solution ",
                "FINE Component",
                "WARNING the start",
                "INFO Finished: optimal")) {
            assertTrue(lines.stream().anyMatch(line -> line.startsWith(start)), start + " in " + lines);
        }
    }
}
