package dev.sorrel.benchmarks;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.duals.internal.FixedLp;
import dev.sorrel.duals.internal.LpOutcome;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Precision;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the duals of LPs, and counts the iterations that they and solves of changed copies take. */
@Command(
        name = "benchmarks/run warm-starts",
        showDefaultValues = true,
        mixinStandardHelpOptions = true,
        description =
                "Checks each LP's duals, and solves changed copies from its basis. Exits with 1 on a wrong answer.")
public final class WarmStarts implements Callable<Integer> {
    private static final double TOLERANCE = 1e-7;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(names = "--copies", paramLabel = "N", description = "Changed copies of each kind for each LP.")
    private int copies = 5;

    private final Map<String, List<Double>> shares = new LinkedHashMap<>();
    private int wrong;

    /** Runs the measurement. */
    public static void main(String[] args) {
        System.exit(Programs.run(new WarmStarts(), args));
    }

    @Override
    public Integer call() throws IOException {
        for (Path file : Programs.models(paths)) {
            Model model = ModelFiles.read(file);
            if (FixedLp.isLp(model)) {
                Result first = Solver.create().solve(model);
                if (first.status() == Status.OPTIMAL) {
                    measure(file, model, first);
                }
            }
        }
        shares.forEach((name, all) -> {
            Collections.sort(all);
            double median = (all.get(all.size() / 2) + all.get((all.size() - 1) / 2)) / 2;
            System.out.printf("%-24s median %.3f of the first solve, over %d%n", name, median, all.size());
        });
        System.out.println(wrong + " wrong");
        return wrong == 0 ? 0 : 1;
    }

    private void measure(Path file, Model model, Result first) {
        double[] point = first.values().orElseThrow();
        double cold = Math.max(1, first.lpIterations());
        SolutionBasis basis = new SolutionBasis(model, point, LpEngine.dual(), Precision.DEFAULT);
        long finding = basis.find(() -> false).iterations();
        double error = error(model, point, Duals.of(model, point, LpEngine.dual(), () -> false));
        wrong += error <= TOLERANCE ? 0 : 1;
        System.out.printf("%-24s first %6.0f  basis %5d  error %.1e%n", file.getFileName(), cold, finding, error);
        note("basis", finding / cold);
        for (int seed = 0; seed < copies; seed++) {
            Random random = new Random(seed);
            List<Map.Entry<String, Model>> changed = List.of(
                    Map.entry("bounds", withBounds(model, point, random)),
                    Map.entry("costs", withCosts(model, random)),
                    Map.entry("columns", withColumns(model, point, random)));
            for (Map.Entry<String, Model> copy : changed) {
                LpOutcome warm = basis.solveAgain(copy.getValue(), LpEngine.dual(), Precision.DEFAULT, () -> false);
                wrong += agrees(warm, Solver.create().solve(copy.getValue())) ? 0 : 1;
                // An infeasible copy is refuted in a few pivots, which would flatter the figure.
                if (warm.status() == LpStatus.OPTIMAL) {
                    note(copy.getKey(), warm.iterations() / cold);
                    note(copy.getKey() + " with the basis", (finding + warm.iterations()) / cold);
                }
            }
        }
    }

    private void note(String name, double share) {
        shares.computeIfAbsent(name, key -> new ArrayList<>()).add(share);
    }

    private static boolean agrees(LpOutcome warm, Result cold) {
        OptionalDouble expected = cold.objective();
        return warm.status().name().equals(cold.status().name())
                && warm.optimum().stream()
                        .allMatch(own -> relative(own.objective(), expected.orElseThrow()) <= TOLERANCE);
    }

    private static double relative(double value, double expected) {
        return Math.abs(value - expected) / (1 + Math.abs(expected));
    }

    /** The worst of the duality gap, the lack of complementary slackness and the residuals of the reduced costs. */
    private static double error(Model model, double[] point, Duals duals) {
        double[] y =
                IntStream.range(0, model.rowCount()).mapToDouble(duals::dual).toArray();
        double bound = model.offset();
        double slackness = 0;
        double residual = 0;
        for (int i = 0; i < y.length; i++) {
            double side = y[i] == 0 ? 0 : model.sense().sign() * y[i] > 0 ? model.rowLower(i) : model.rowUpper(i);
            bound += y[i] * side;
            slackness += Math.abs(y[i] * (model.rows().dot(i, point) - side));
        }
        for (int j = 0; j < point.length; j++) {
            double price = duals.reducedCost(j);
            double side = price == 0 ? 0 : model.sense().sign() * price > 0 ? model.lower(j) : model.upper(j);
            bound += price * side;
            slackness += Math.abs(price * (point[j] - side));
            residual = Math.max(residual, relative(model.columns().dot(j, y) + price, model.cost(j)));
        }
        double objective = model.objective(point);
        return Math.max(residual, Math.max(relative(bound, objective), slackness / (1 + Math.abs(objective))));
    }

    private static List<Integer> some(int count, Model model, IntPredicate fit, Random random) {
        List<Integer> all = new ArrayList<>(
                IntStream.range(0, model.variableCount()).filter(fit).boxed().toList());
        Collections.shuffle(all, random);
        return all.subList(0, Math.min(count, all.size()));
    }

    private static IntPredicate inside(Model model, double[] point) {
        return j -> Math.min(point[j] - model.lower(j), model.upper(j) - point[j]) > 1e-3;
    }

    /** Three new bounds, each of which cuts off the optimum by a tenth of a variable's value. */
    private static Model withBounds(Model model, double[] point, Random random) {
        ModelBuilder builder = model.toBuilder();
        for (int j : some(3, model, inside(model, point), random)) {
            double step = 0.1 * Math.max(0.01, Math.abs(point[j]));
            if (random.nextBoolean()) {
                builder.setUpper(j, Math.max(model.lower(j), point[j] - step));
            } else {
                builder.setLower(j, Math.min(model.upper(j), point[j] + step));
            }
        }
        return builder.build();
    }

    /** Ten costs changed by up to half. */
    private static Model withCosts(Model model, Random random) {
        ModelBuilder builder = model.toBuilder();
        for (int j : some(10, model, k -> model.cost(k) != 0, random)) {
            builder.setCost(j, model.cost(j) * (0.5 + random.nextDouble()));
        }
        return builder.build();
    }

    /** Three new columns, each a basic one with its entries changed by up to a tenth. */
    private static Model withColumns(Model model, double[] point, Random random) {
        ModelBuilder builder = model.toBuilder();
        SparseMatrix columns = model.columns();
        for (int j : some(3, model, inside(model, point), random)) {
            int copy = builder.continuous("copy of " + model.variableName(j))
                    .cost(model.cost(j))
                    .index();
            for (int k = columns.start(j); k < columns.end(j); k++) {
                builder.addTerm(columns.index(k), copy, columns.value(k) * (0.9 + 0.2 * random.nextDouble()));
            }
        }
        return builder.build();
    }
}
