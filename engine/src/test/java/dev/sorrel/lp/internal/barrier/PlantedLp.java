package dev.sorrel.lp.internal.barrier;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Random;

/**
 * A seeded sparse LP that is built around an optimal pair, with every kind of bound and row, repeated equations, and
 * both primal and dual degeneracy.
 */
record PlantedLp(Model model, double optimum) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The first {@code denseColumns} columns are in half of the rows, and the first dense rows likewise. */
    static PlantedLp generate(Random random, int rows, int columns, int denseColumns, int denseRows) {
        ModelBuilder builder = Model.builder();
        double[] x = new double[columns];
        double[] cost = new double[columns];
        for (int j = 0; j < columns; j++) {
            x[j] = random.nextInt(9) - 4;
            double[] range = rangeAround(random, x[j]);
            cost[j] = multiplier(random, x[j], range);
            builder.addVariable(null, range[0], range[1], 0, false);
        }
        for (int i = 0; i < rows; i++) {
            int[] members = i < denseRows
                    ? random.ints(columns / 2, 0, columns).toArray()
                    : random.ints(2 + random.nextInt(4), 0, 30).toArray();
            int copies = random.nextInt(40) == 0 ? 2 : 1;
            int first = i < denseRows ? 0 : (int) ((long) i * columns / rows);
            double scale = random.nextInt(6) == 0 ? 64 : 1;
            double[] coefficients = new double[columns];
            for (int member : members) {
                coefficients[(first + member) % columns] = scale * (random.nextInt(13) - 6);
            }
            for (int j = 0; j < denseColumns; j++) {
                coefficients[j] = random.nextInt(2) * scale;
            }
            addRows(builder, random, coefficients, copies, x, cost);
        }
        double optimum = 0;
        for (int j = 0; j < columns; j++) {
            builder.setCost(j, cost[j]);
            optimum += cost[j] * x[j];
        }
        return new PlantedLp(builder.build(), optimum);
    }

    private static void addRows(
            ModelBuilder builder, Random random, double[] coefficients, int copies, double[] x, double[] cost) {
        double activity = 0;
        for (int j = 0; j < x.length; j++) {
            activity += coefficients[j] * x[j];
        }
        double[] range = copies > 1 ? new double[] {activity, activity} : rangeAround(random, activity);
        for (int copy = 0; copy < copies; copy++) {
            int row = builder.addRow(null, range[0], range[1]);
            double dual = multiplier(random, activity, range);
            for (int j = 0; j < x.length; j++) {
                if (coefficients[j] != 0) {
                    builder.addTerm(row, j, coefficients[j]);
                    cost[j] += dual * coefficients[j];
                }
            }
        }
    }

    private static double[] rangeAround(Random random, double value) {
        return new double[] {
            random.nextInt(4) == 0 ? -INFINITY : value - random.nextInt(3),
            random.nextInt(3) == 0 ? INFINITY : value + random.nextInt(3)
        };
    }

    /** A reduced cost or a dual whose sign suits the bound at which the value lies. */
    private static double multiplier(Random random, double value, double[] range) {
        return (value == range[0] ? random.nextInt(4) : 0) - (value == range[1] ? random.nextInt(4) : 0);
    }
}
