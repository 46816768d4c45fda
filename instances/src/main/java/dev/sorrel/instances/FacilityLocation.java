package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;

/**
 * Capacitated facility location after Cornuéjols, Sridharan and Thizy (1991). Binary {@code y_j} opens facility j, and
 * continuous {@code x_i_j} is the share of customer i's demand that it serves.
 */
record FacilityLocation(int customers, int facilities) implements Generator {
    private static final double CAPACITY_RATIO = 5;
    private static final double TRANSPORT_RATE = 10;

    @Override
    public void generate(ModelBuilder builder, RandomSource random) {
        int[] demand = new int[customers];
        Arrays.setAll(demand, i -> random.between(5, 35));
        int[] capacity = new int[facilities];
        Arrays.setAll(capacity, j -> random.between(10, 160));
        addShares(builder, random, demand);
        for (int j = 0; j < facilities; j++) {
            double fixedCost = random.between(100, 110) * Math.sqrt(capacity[j]) + random.between(0, 90);
            builder.addVariable("y_" + j, 0, 1, fixedCost, true);
        }
        addRows(builder, demand, capacity);
    }

    private void addShares(ModelBuilder builder, RandomSource random, int[] demand) {
        Point[] sites = new Point[facilities];
        Arrays.setAll(sites, j -> new Point(random.uniform(), random.uniform()));
        for (int i = 0; i < customers; i++) {
            Point home = new Point(random.uniform(), random.uniform());
            for (int j = 0; j < facilities; j++) {
                double cost = TRANSPORT_RATE * home.distanceTo(sites[j]) * demand[i];
                builder.addVariable("x_" + i + "_" + j, 0, 1, cost, false);
            }
        }
    }

    private void addRows(ModelBuilder builder, int[] demand, int[] capacity) {
        int totalDemand = Arrays.stream(demand).sum();
        double scale = CAPACITY_RATIO * totalDemand / Arrays.stream(capacity).sum();
        for (int i = 0; i < customers; i++) {
            int row = builder.addRow("demand_" + i, 1, Double.POSITIVE_INFINITY);
            for (int j = 0; j < facilities; j++) {
                builder.addTerm(row, share(i, j), 1);
            }
        }
        for (int j = 0; j < facilities; j++) {
            int row = builder.addRow("capacity_" + j, Double.NEGATIVE_INFINITY, 0);
            for (int i = 0; i < customers; i++) {
                builder.addTerm(row, share(i, j), demand[i]);
            }
            builder.addTerm(row, open(j), -scale * capacity[j]);
        }
        int total = builder.addRow("total_capacity", totalDemand, Double.POSITIVE_INFINITY);
        for (int j = 0; j < facilities; j++) {
            builder.addTerm(total, open(j), scale * capacity[j]);
        }
        for (int i = 0; i < customers; i++) {
            for (int j = 0; j < facilities; j++) {
                int row = builder.addRow("open_" + i + "_" + j, Double.NEGATIVE_INFINITY, 0);
                builder.addTerm(row, share(i, j), 1).addTerm(row, open(j), -1);
            }
        }
    }

    private int share(int customer, int facility) {
        return customer * facilities + facility;
    }

    private int open(int facility) {
        return customers * facilities + facility;
    }

    private record Point(double x, double y) {
        double distanceTo(Point other) {
            return StrictMath.hypot(x - other.x, y - other.y);
        }
    }
}
