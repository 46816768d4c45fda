package dev.sorrel.constraints.internal;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small random minimisations with special constraints, and their optima by trying each case of each constraint. */
public final class DisjunctiveModels {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private DisjunctiveModels() {}

    /** Its variables may be negative or unbounded, and bounds come in each size that the lowering tells apart. */
    public static Model random(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        ModelBuilder builder = Model.builder();
        int binaries = random.nextInt(3);
        int count = binaries + 2 + random.nextInt(3);
        for (int j = 0; j < count; j++) {
            double lower = j < binaries ? 0 : random.nextInt(3) == 0 ? -reach(random) : random.nextInt(12) / 11;
            double upper = j < binaries ? 1 : reach(random);
            boolean integer = j < binaries || upper - lower < 20 && random.nextInt(3) == 0;
            builder.addVariable(j % 2 == 0 ? "#b" + (j + count) : null, lower, upper, random.nextInt(9) - 5, integer);
        }
        for (int i = random.nextInt(4); i > 0; i--) {
            int row = builder.addRow(null, random.nextBoolean() ? -INFINITY : -random.nextInt(9), random.nextInt(20));
            members(random, count, 1).forEach(j -> builder.addTerm(row, j, random.nextInt(7) - 2));
        }
        for (int k = 1 + random.nextInt(3); k > 0; k--) {
            switch (random.nextInt(binaries > 0 ? 5 : 3)) {
                case 0 -> addSemi(builder, random, binaries + random.nextInt(count - binaries));
                case 1, 2 -> addSos(builder, random);
                default -> addIndicator(builder, random, random.nextInt(binaries));
            }
        }
        if (random.nextInt(6) == 0) {
            int fixed = random.nextInt(2);
            int variable = random.nextInt(count);
            builder.setLower(variable, fixed).setUpper(variable, fixed);
        }
        return builder.build();
    }

    private static double reach(Random random) {
        return switch (random.nextInt(8)) {
            case 0, 1 -> INFINITY;
            case 2 -> 3e5;
            case 3 -> 2e7;
            default -> 1 + random.nextInt(9);
        };
    }

    private static List<Integer> members(Random random, int count, int least) {
        List<Integer> all = IntStream.range(0, count).boxed().collect(Collectors.toList());
        Collections.shuffle(all, random);
        return all.subList(0, least + random.nextInt(count - least + 1));
    }

    private static void addSemi(ModelBuilder builder, Random random, int variable) {
        double near = (1 + random.nextInt(10)) / 2.0;
        double far = near + reach(random) - 2;
        boolean negative = random.nextInt(3) == 0;
        builder.setSemi(variable, negative ? -far : near, negative ? -near : far);
    }

    private static void addSos(ModelBuilder builder, Random random) {
        List<Integer> members = members(random, builder.variableCount(), 2);
        builder.addSos(
                null, 1 + random.nextInt(2), members.stream().mapToInt(j -> j).toArray());
        if (random.nextInt(3) == 0) {
            int total = 1 + random.nextInt(6);
            int row = builder.addRow(null, total, total);
            members.forEach(j -> builder.addTerm(row, j, 2));
        }
    }

    private static void addIndicator(ModelBuilder builder, Random random, int binary) {
        double scale = random.nextInt(5) == 0 ? 0x1p-20 : 1;
        double side = random.nextInt(12) - 4;
        double lower = random.nextInt(3) == 0 ? -INFINITY : side;
        double upper = random.nextInt(3) == 0 ? INFINITY : side + random.nextInt(3);
        int indicator = builder.addIndicator(null, binary, random.nextBoolean(), scale * lower, scale * upper);
        for (int j : members(random, builder.variableCount(), 1)) {
            builder.addIndicatorTerm(indicator, j, scale * (random.nextInt(7) - 3));
        }
    }

    /** The optimum, which is an infinity if the model is infeasible or unbounded. */
    public static double optimum(Model model) {
        return optimum(model, point -> {});
    }

    /** The same, and hands over the best point of each combination of cases. */
    static double optimum(Model model, Consumer<double[]> solutions) {
        List<List<Consumer<ModelBuilder>>> choices = new ArrayList<>();
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.isSemi(j)) {
                choices.add(List.of(within(j, 0, 0), within(j, model.semiLower(j), model.semiUpper(j))));
            }
        }
        for (Indicator indicator : model.indicators()) {
            int on = indicator.value() ? 1 : 0;
            choices.add(List.of(
                    within(indicator.binary(), 1 - on, 1 - on),
                    within(indicator.binary(), on, on).andThen(builder -> addRow(builder, indicator))));
        }
        for (Sos set : model.sosSets()) {
            choices.add(IntStream.rangeClosed(0, Math.max(0, set.size() - set.type()))
                    .mapToObj(first -> window(set, first))
                    .toList());
        }
        return best(model.withoutSpecialConstraints(), choices, solutions);
    }

    static Consumer<ModelBuilder> within(int variable, double lower, double upper) {
        return builder -> builder.addTerm(builder.addRow(null, lower, upper), variable, 1);
    }

    private static void addRow(ModelBuilder builder, Indicator indicator) {
        int row = builder.addRow(null, indicator.lower(), indicator.upper());
        for (int k = 0; k < indicator.size(); k++) {
            builder.addTerm(row, indicator.variable(k), indicator.coefficient(k));
        }
    }

    private static Consumer<ModelBuilder> window(Sos set, int first) {
        return builder -> IntStream.range(0, set.size())
                .filter(k -> k < first || k >= first + set.type())
                .forEach(k -> within(set.variable(k), 0, 0).accept(builder));
    }

    /** The least objective of a plain model over all ways to apply one case of each choice. */
    static double best(Model plain, List<List<Consumer<ModelBuilder>>> choices, Consumer<double[]> solutions) {
        if (choices.isEmpty()) {
            Result result = Solver.create().solve(plain);
            return switch (result.status()) {
                case OPTIMAL -> {
                    solutions.accept(result.values().orElseThrow());
                    yield result.objective().orElseThrow();
                }
                case INFEASIBLE -> INFINITY;
                case UNBOUNDED -> -INFINITY;
                default -> throw new AssertionError(result);
            };
        }
        double best = INFINITY;
        for (Consumer<ModelBuilder> each : choices.get(0)) {
            ModelBuilder builder = plain.toBuilder();
            each.accept(builder);
            best = Math.min(best, best(builder.build(), choices.subList(1, choices.size()), solutions));
        }
        return best;
    }
}
