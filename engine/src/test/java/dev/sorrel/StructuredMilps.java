package dev.sorrel;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded models that need a tree, with the structures that cuts, conflicts, symmetry and presolve look for. */
final class StructuredMilps {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final ModelBuilder builder = Model.builder();
    private final Random random;

    private StructuredMilps(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static Model generate(int seed) {
        StructuredMilps source = new StructuredMilps(seed);
        source.add(seed);
        if (seed % 7 == 0) {
            source.add(seed / 7);
        }
        return source.builder.build();
    }

    private void add(int kind) {
        switch (kind % 6) {
            case 0 -> network();
            case 1 -> bins();
            case 2 -> jobs();
            case 3 -> lots();
            case 4 -> circulant();
            default -> assignment();
        }
    }

    private int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    private int binary(double cost) {
        return builder.addVariable(null, 0, 1, cost, true);
    }

    private void atMost(double side, int[] variables, double... coefficients) {
        int row = builder.addRow(null, -INFINITY, side);
        for (int k = 0; k < variables.length; k++) {
            builder.addTerm(row, variables[k], coefficients[k]);
        }
    }

    private int equations(double[] sides) {
        int first = builder.rowCount();
        Arrays.stream(sides).forEach(side -> builder.addRow(null, side, side));
        return first;
    }

    private void network() {
        double[] supply = random.ints(between(5, 8), -9, 1).asDoubleStream().toArray();
        supply[0] -= Arrays.stream(supply).sum();
        int first = equations(supply);
        for (int arc = 0; arc < 3 * supply.length; arc++) {
            boolean spans = arc + 1 < supply.length;
            int from = between(0, spans ? arc : supply.length - 1);
            int to = spans ? arc + 1 : (from + between(1, supply.length - 1)) % supply.length;
            int flow = builder.addVariable(null, 0, INFINITY, between(0, 4), false);
            builder.addTerm(first + from, flow, 1).addTerm(first + to, flow, -1);
            atMost(0, new int[] {flow, binary(between(10, 60))}, 1, spans ? -supply[0] : -between(4, 25));
        }
    }

    /** Identical bins, and items of which some must be kept apart. */
    private void bins() {
        int[] sizes = random.ints(between(5, 7), 20, 60).toArray();
        int[] rivals = random.ints(sizes.length, 0, sizes.length).toArray();
        int first = equations(Arrays.stream(sizes).mapToDouble(size -> 1).toArray());
        for (int bin = 0; bin < 4; bin++) {
            int load = builder.addRow(null, -INFINITY, 0);
            int used = binary(10);
            builder.addTerm(load, used, -100);
            for (int item = 0; item < sizes.length; item++) {
                int placed = binary(0);
                builder.addTerm(load, placed, sizes[item]).addTerm(first + item, placed, 1);
                if (rivals[item] < item) {
                    atMost(1, new int[] {placed, used + 1 + rivals[item]}, 1, 1);
                }
            }
        }
    }

    private void jobs() {
        int[] lengths = random.ints(between(4, 6), 1, 10).toArray();
        int first = builder.variableCount();
        for (int job = 0; job < lengths.length; job++) {
            builder.addVariable(null, between(0, 12), between(25, 50), between(1, 9), random.nextInt(3) == 0);
        }
        for (int a = 0; a < lengths.length; a++) {
            for (int b = 0; b < a; b++) {
                int[] variables = {first + a, first + b, binary(0)};
                atMost(1000 - lengths[a], variables, 1, -1, 1000);
                atMost(-lengths[b], variables, -1, 1, -1000);
            }
        }
    }

    private void lots() {
        int periods = between(8, 12);
        int first = equations(random.ints(periods, 1, 30).asDoubleStream().toArray());
        for (int period = 0; period < periods; period++) {
            int made = builder.addVariable(null, 0, INFINITY, between(1, 3) + 0.25, false);
            int stock = builder.addVariable(null, 0, INFINITY, 1, false);
            builder.addTerm(first + period, made, 1).addTerm(first + period, stock, -1);
            if (period + 1 < periods) {
                builder.addTerm(first + period + 1, stock, 1);
            }
            atMost(0, new int[] {made, binary(between(30, 90))}, 1, -between(35, 200));
        }
    }

    /** A covering whose rows are the rotations of two patterns, so that every rotation is a symmetry. */
    private void circulant() {
        int n = between(13, 19);
        int first = builder.variableCount();
        IntStream.range(0, n).forEach(j -> binary(1));
        for (int pattern = 0; pattern < 2; pattern++) {
            int[] shifts = random.ints(0, n).distinct().limit(3).toArray();
            for (int i = 0; i < n; i++) {
                int turn = i;
                atMost(
                        -1,
                        Arrays.stream(shifts)
                                .map(shift -> first + (shift + turn) % n)
                                .toArray(),
                        -1,
                        -1,
                        -1);
            }
        }
    }

    private void assignment() {
        int tasks = between(8, 11);
        int first = equations(IntStream.range(0, tasks).mapToDouble(task -> 1).toArray());
        for (int agent = 0; agent < 3; agent++) {
            int load = builder.addRow(null, -INFINITY, 5 * tasks + between(0, 6));
            for (int task = 0; task < tasks; task++) {
                int size = between(5, 30);
                int taken = binary(40 - size + between(0, 6));
                builder.addTerm(load, taken, size).addTerm(first + task, taken, 1);
            }
        }
    }
}
