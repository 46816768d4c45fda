package dev.sorrel.presolve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Solves a small model by plain branching over a textbook simplex, sharing no code with presolve. */
final class Oracle {
    private static final int NODE_LIMIT = 300;

    enum Status {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** Branching on unbounded integers did not end. */
        UNKNOWN
    }

    /** The point is feasible unless the status is infeasible or unknown. */
    record Answer(Status status, double[] point) {}

    private final Model model;
    private final double[] cost;
    private final double[] lower;
    private final double[] upper;
    private double[] best;
    private double bestValue = Double.POSITIVE_INFINITY;
    private boolean unbounded;
    private int nodes;

    private Oracle(Model model, double[] cost) {
        this.model = model;
        this.cost = cost;
        lower = new double[cost.length];
        upper = new double[cost.length];
        Arrays.setAll(lower, j -> model.isInteger(j) ? Math.ceil(model.lower(j)) : model.lower(j));
        Arrays.setAll(upper, j -> model.isInteger(j) ? Math.floor(model.upper(j)) : model.upper(j));
    }

    static Answer solve(Model model) {
        double[] cost = new double[model.variableCount()];
        Arrays.setAll(cost, j -> model.sense().sign() * model.cost(j));
        return minimise(model, cost);
    }

    static Answer minimise(Model model, double[] cost) {
        Oracle oracle = new Oracle(model, cost);
        oracle.branch();
        if (oracle.unbounded) {
            Answer any = minimise(model, new double[cost.length]);
            return any.status() == Status.OPTIMAL ? new Answer(Status.UNBOUNDED, any.point()) : any;
        }
        if (oracle.nodes > NODE_LIMIT) {
            return new Answer(Status.UNKNOWN, null);
        }
        return new Answer(oracle.best == null ? Status.INFEASIBLE : Status.OPTIMAL, oracle.best);
    }

    private void branch() {
        double[] point = ++nodes > NODE_LIMIT ? null : relax();
        if (point == null) {
            return;
        }
        double value = IntStream.range(0, cost.length)
                .mapToDouble(j -> cost[j] * point[j])
                .sum();
        if (value > bestValue - 1e-7) {
            return;
        }
        for (int j = 0; j < cost.length; j++) {
            if (model.isInteger(j) && Math.abs(point[j] - Math.rint(point[j])) > 1e-10 && isInside(j, point[j])) {
                double min = lower[j];
                double max = upper[j];
                upper[j] = Math.floor(point[j]);
                branch();
                upper[j] = max;
                lower[j] = Math.ceil(point[j]);
                branch();
                lower[j] = min;
                return;
            }
        }
        best = point;
        bestValue = value;
    }

    /** A value just outside its bounds is the LP's tolerance, and branching on it would not end. */
    private boolean isInside(int j, double value) {
        return lower[j] < value && value < upper[j];
    }

    /** The LP's optimum; null if it has none. */
    private double[] relax() {
        List<double[]> inequalities = new ArrayList<>();
        for (int j = 0; j < cost.length; j++) {
            double[] unit = new double[cost.length];
            unit[j] = 1;
            addSides(inequalities, unit, lower[j], upper[j]);
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            double[] dense = new double[cost.length];
            for (int k = rows.start(i); k < rows.end(i); k++) {
                dense[rows.index(k)] = rows.value(k);
            }
            addSides(inequalities, dense, model.rowLower(i), model.rowUpper(i));
        }
        Tableau tableau = new Tableau(inequalities, cost);
        if (!tableau.makeFeasible()) {
            return null;
        }
        unbounded |= !tableau.optimise();
        return unbounded ? null : tableau.point();
    }

    private static void addSides(List<double[]> inequalities, double[] row, double min, double max) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] inequality = new double[row.length + 1];
            for (int j = 0; j < row.length; j++) {
                inequality[j] = sign * row[j];
            }
            inequality[row.length] = sign > 0 ? max : -min;
            if (Double.isFinite(inequality[row.length])) {
                inequalities.add(inequality);
            }
        }
    }
}
