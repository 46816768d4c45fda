package dev.sorrel;

import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded MILPs small enough to enumerate, with equations, ranges, free, negative and general integers and big M. */
public final class SmallMilps {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private SmallMilps() {}

    public static Model generate(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        ModelBuilder builder = Model.builder().offset(random.nextInt(7) - 3);
        builder.sense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        boolean general = random.nextBoolean();
        int integers = general ? 3 + random.nextInt(3) : 6 + random.nextInt(4);
        double[] point = new double[integers + (random.nextBoolean() ? 0 : 1 + random.nextInt(4))];
        for (int j = 0; j < point.length; j++) {
            int lower = j > 0 && general ? -random.nextInt(3) : 0;
            int upper = j > 0 && general || j >= integers ? lower + 1 + random.nextInt(4) : 1;
            point[j] = lower + (j < integers ? random.nextInt(upper - lower + 1) : random.nextInt(5) / 4.0);
            double cost = random.nextInt(19) - 9 + (seed % 3 == 0 ? random.nextDouble() : 0);
            boolean free = j >= integers && random.nextInt(4) == 0;
            builder.addVariable(null, free ? -INFINITY : lower, free ? INFINITY : upper, cost, j < integers);
            if (j >= integers && random.nextBoolean() && point[j] * (1 - point[0]) <= 0) {
                int row = builder.addRow(null, -INFINITY, 0);
                builder.addTerm(row, j, 1).addTerm(row, 0, -Math.pow(10, random.nextInt(7)));
            }
        }
        for (int rows = 2 + random.nextInt(7); rows > 0; rows--) {
            addRow(builder, random, point, general);
        }
        return builder.build();
    }

    private static void addRow(ModelBuilder builder, Random random, double[] point, boolean general) {
        int row = builder.addRow(null, -INFINITY, INFINITY);
        boolean packing = !general && random.nextBoolean();
        double activity = 0;
        for (int j = 0; j < point.length; j++) {
            if (random.nextDouble() < (packing ? 0.3 : 0.6)) {
                double coefficient = packing ? 1 : random.nextInt(17) - 6;
                builder.addTerm(row, j, coefficient);
                activity += coefficient * point[j];
            }
        }
        int kind = random.nextInt(10);
        double shift = random.nextInt(25) == 0 ? 1 : 0;
        if (packing) {
            builder.setRowUpper(row, Math.max(1, activity));
        } else {
            builder.setRowLower(row, kind < 5 ? -INFINITY : activity + shift - (kind == 9 ? 0 : random.nextInt(5)));
            builder.setRowUpper(
                    row, kind == 5 || kind == 6 ? INFINITY : activity + shift + (kind == 9 ? 0 : random.nextInt(5)));
        }
    }

    /** The minimised optimum by trying every integer point: infinite if infeasible, minus infinite if unbounded. */
    public static double enumerate(Model model) {
        return enumerate(model, minimised(model), new double[model.variableCount()], 0);
    }

    private static LpSolver minimised(Model model) {
        ModelBuilder builder =
                model.toBuilder().sense(Sense.MINIMIZE).offset(model.sense().sign() * model.offset());
        for (int j = 0; j < model.variableCount(); j++) {
            builder.setCost(j, model.sense().sign() * model.cost(j));
        }
        return LpEngine.dual().load(builder.build());
    }

    private static double enumerate(Model model, LpSolver lp, double[] point, int j) {
        if (j == point.length && model.integerCount() == j) {
            return model.check(point).isEmpty() ? model.sense().sign() * model.objective(point) : INFINITY;
        }
        if (j == point.length) {
            return switch (lp.solve(LpLimits.NONE)) {
                case OPTIMAL -> lp.objective();
                case INFEASIBLE -> INFINITY;
                case UNBOUNDED -> -INFINITY;
                default -> throw new AssertionError("the LP failed");
            };
        }
        if (!model.isInteger(j)) {
            return enumerate(model, lp, point, j + 1);
        }
        double best = INFINITY;
        for (double value = model.lower(j); value <= model.upper(j); value++) {
            point[j] = value;
            lp.setBounds(j, value, value);
            best = Math.min(best, enumerate(model, lp, point, j + 1));
        }
        return best;
    }

    /** A multidimensional knapsack that needs some hundreds of nodes at 30 items, and very many at 100. */
    public static Model knapsack(long seed, int items) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder().maximize();
        int rows = items / 6;
        for (int i = 0; i < rows; i++) {
            builder.addRow(null, -INFINITY, 25 * items);
        }
        for (int j = 0; j < items; j++) {
            int total = 0;
            builder.binary("item" + j);
            for (int i = 0; i < rows; i++) {
                int weight = 1 + random.nextInt(100);
                builder.addTerm(i, j, weight);
                total += weight;
            }
            builder.setCost(j, total / rows + random.nextInt(20));
        }
        return builder.build();
    }
}
