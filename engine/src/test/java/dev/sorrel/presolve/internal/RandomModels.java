package dev.sorrel.presolve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Small models built around a planted point, full of the structures that presolve looks for. Some are infeasible. */
final class RandomModels {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final Random random;
    private final List<double[]> rows = new ArrayList<>();
    private final int count;
    private final double[] lower;
    private final double[] upper;
    private final double[] cost;
    private final double[] point;
    private final boolean[] integer;

    private RandomModels(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        count = 3 + random.nextInt(7);
        lower = new double[count];
        upper = new double[count];
        cost = new double[count];
        point = new double[count];
        integer = new boolean[count];
    }

    static Model generate(long seed) {
        RandomModels source = new RandomModels(seed);
        return seed % 8 == 0 ? source.conflictGraph() : source.build();
    }

    /** Packing and partitioning rows over literals, with more edges than the other reductions can remove. */
    private Model conflictGraph() {
        ModelBuilder builder = Model.builder().maximize();
        int nodes = count + 3;
        double[] sign = new double[nodes];
        for (int j = 0; j < nodes; j++) {
            sign[j] = pick(1, 1, 1, -1);
            builder.addVariable("v" + j, 0, 1, sign[j] * between(1, 9), true);
        }
        for (int edges = between(nodes, 3 * nodes); edges > 0; edges--) {
            double orientation = pick(1, 1, -1);
            double side = 1;
            int i = builder.addRow("c" + builder.rowCount(), -INF, INF);
            for (int j : random.ints(0, nodes)
                    .distinct()
                    .limit((long) pick(2, 2, 2, 3))
                    .toArray()) {
                double coefficient = random.nextInt(12) == 0 ? -sign[j] : sign[j];
                builder.addTerm(i, j, orientation * coefficient);
                side -= coefficient < 0 ? 1 : 0;
            }
            boolean equation = random.nextInt(25) == 0;
            builder.setRowUpper(i, orientation > 0 || equation ? orientation * side : INF);
            builder.setRowLower(i, orientation < 0 || equation ? orientation * side : -INF);
        }
        return builder.build();
    }

    private Model build() {
        double binaryShare = pick(0.1, 0.5, 0.5, 1);
        for (int j = 0; j < count; j++) {
            drawVariable(j, random.nextDouble() < binaryShare);
        }
        boolean logical = binaryShare == 1 && random.nextBoolean();
        for (int i = 1 + random.nextInt(logical ? 14 : 7); i > 0; i--) {
            rows.add(drawRow(logical ? 0 : random.nextInt(7)));
        }
        if (random.nextInt(3) == 0) {
            copyColumn(random.nextInt(count - 1), count - 1);
        }
        ModelBuilder builder = Model.builder().offset(between(-3, 3));
        builder.sense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE);
        for (int j = 0; j < count; j++) {
            builder.addVariable("v" + j, lower[j], upper[j], cost[j], integer[j]);
        }
        for (double[] row : rows) {
            addWithSides(builder, row);
        }
        return builder.build();
    }

    private void drawVariable(int j, boolean binary) {
        cost[j] = random.nextInt(5) == 0 ? 0 : between(-6, 6);
        integer[j] = binary || random.nextBoolean();
        if (binary) {
            upper[j] = 1;
            point[j] = random.nextInt(2);
            return;
        }
        point[j] = between(-3, 5) + (integer[j] ? 0 : pick(0, 0, 0.5));
        lower[j] = point[j] - pick(0, 0, 1, 2, 2.5, 4, 30, INF);
        upper[j] = point[j] + pick(0, 1, 1, 2, 3.5, 4, 30, INF);
    }

    private double[] drawRow(int kind) {
        double[] row = new double[count];
        int length = kind == 0 ? between(2, 3) : kind == 1 ? between(1, 2) : between(2, 5);
        double scale = kind == 0 ? 1 : pick(1, 1, 1, 2, 0.5, 0.1);
        for (int k = 0; k < length; k++) {
            row[random.nextInt(count)] = scale * (kind <= 2 ? pick(1, 1, 1, -1) : pick(1, 2, 3, 5, 7, -1, -2, -4));
        }
        int j = random.nextInt(count);
        if (kind == 3 && integer[j] && lower[j] == 0 && upper[j] == 1) {
            row[j] = pick(-1000, -50, 50, 1000);
        }
        if (kind == 4 && !rows.isEmpty()) {
            double[] other = rows.get(random.nextInt(rows.size()));
            double ratio = pick(1, -1, 2, -0.5, 3);
            Arrays.setAll(row, k -> ratio * other[k]);
        }
        return row;
    }

    private void copyColumn(int from, int to) {
        double ratio = pick(1, 1, 1, -1, 2, -3, 0.5);
        cost[to] = ratio * cost[from] + pick(0, 0, 1, -1);
        for (double[] row : rows) {
            row[to] = ratio * row[from];
        }
    }

    private void addWithSides(ModelBuilder builder, double[] row) {
        double activity = random.nextInt(30) == 0 ? pick(-3, -1, 1, 2.5) : 0;
        for (int j = 0; j < count; j++) {
            activity += row[j] * point[j];
        }
        double min = activity - pick(0, 0, 0, 1, 1, 2.5, 6);
        double max = activity + pick(0, 0, 0, 1, 1, 2.5, 6);
        String name = "c" + builder.rowCount();
        int i =
                switch (random.nextInt(8)) {
                    case 0, 1 -> builder.addRow(name, activity, activity);
                    case 2 -> builder.addRow(name, min, max);
                    case 3, 4 -> builder.addRow(name, min, INF);
                    default -> builder.addRow(name, -INF, max);
                };
        for (int j = 0; j < count; j++) {
            builder.addTerm(i, j, row[j]);
        }
    }

    private int between(int min, int max) {
        return min + random.nextInt(max - min + 1);
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
