package dev.sorrel.lp;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Random;

/** Seeded LPs with every kind of bound and row. Most are feasible; some are unbounded. */
final class RandomLps {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomLps() {}

    static Model generate(Random random, int columns, int rows) {
        ModelBuilder builder = Model.builder().offset(random.nextInt(10));
        double[] point = new double[columns];
        for (int j = 0; j < columns; j++) {
            point[j] = random.nextInt(9) - 4;
            double lower = random.nextInt(8) == 0 ? -INFINITY : point[j] - random.nextInt(4);
            double upper = random.nextInt(8) == 0 ? INFINITY : point[j] + random.nextInt(4);
            builder.addVariable(null, lower, upper, random.nextInt(11) - 5, false);
        }
        double density = 0.1 + 0.5 * random.nextDouble();
        for (int i = 0; i < rows; i++) {
            builder.addRow(null, -INFINITY, INFINITY);
            double scale = random.nextInt(5) == 0 ? 100 : 1;
            double activity = 0;
            for (int j = 0; j < columns; j++) {
                if (random.nextDouble() < density) {
                    double coefficient = scale * (random.nextInt(13) - 6);
                    builder.addTerm(i, j, coefficient);
                    activity += coefficient * point[j];
                }
            }
            int kind = random.nextInt(8);
            builder.setRowLower(i, kind < 3 ? -INFINITY : activity - (kind == 7 ? 0 : random.nextInt(6)));
            builder.setRowUpper(i, kind == 3 || kind == 4 ? INFINITY : activity + (kind == 7 ? 0 : random.nextInt(6)));
        }
        return builder.build();
    }
}
