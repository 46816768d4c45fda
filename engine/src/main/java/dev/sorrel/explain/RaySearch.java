package dev.sorrel.explain;

import dev.sorrel.Result;
import dev.sorrel.Status;
import dev.sorrel.constraints.internal.Linearization;
import dev.sorrel.explain.Explanation.Verdict;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;

/**
 * Decides whether a feasible model is unbounded, and finds the improving direction whose entries add up to least, which
 * makes it sparse. With rational data, a ray of the relaxation is one of the MILP (Meyer, 1974). Indicators and sets
 * may rule a ray out, so with those a solution is sought along with the direction.
 */
final class RaySearch {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int ABSENT = -1;
    private static final double NOISE = 1e-13;

    private final Model model;
    private final int userColumns;
    private final LimitedSolver solves;
    private final boolean needsPoint;
    private final ModelBuilder search;

    /** The columns for each variable's rise and fall along the ray. */
    private final int[] rise;

    private final int[] fall;

    RaySearch(Model user, LimitedSolver solves) {
        userColumns = user.variableCount();
        model = Linearization.of(user, true).model();
        this.solves = solves;
        needsPoint = !model.indicators().isEmpty() || !model.sosSets().isEmpty();
        search = needsPoint ? model.toBuilder().sense(Sense.MINIMIZE).offset(0) : Model.builder();
        rise = new int[model.variableCount()];
        fall = new int[rise.length];
    }

    Explanation explain() {
        double steepest = steepestOpenCost();
        if (steepest == 0) {
            return Explanation.of(Verdict.FEASIBLE, Optional.empty());
        }
        Result relaxed = solves.solve(relaxation());
        if (relaxed.status() != Status.UNBOUNDED) {
            return relaxed.status() == Status.OPTIMAL
                    ? Explanation.of(Verdict.FEASIBLE, Optional.empty())
                    : solves.undecided(relaxed);
        }
        addDirection(steepest);
        model.indicators().forEach(this::addIndicator);
        model.sosSets().forEach(this::addSet);
        Result found = solves.solve(search.build());
        if (found.values().isPresent()) {
            return Explanation.unbounded(ray(found.values().get()));
        }
        return needsPoint && found.status() == Status.INFEASIBLE
                ? Explanation.of(Verdict.FEASIBLE, Optional.empty())
                : solves.undecided(found);
    }

    /** The largest cost of a variable that has no bound on the side on which it improves. */
    private double steepestOpenCost() {
        double steepest = 0;
        for (int j = 0; j < rise.length; j++) {
            double cost = model.sense().sign() * model.cost(j);
            if (Double.isInfinite(cost > 0 ? model.lower(j) : model.upper(j))) {
                steepest = Math.max(steepest, Math.abs(cost));
            }
        }
        return steepest;
    }

    private Model relaxation() {
        ModelBuilder relaxed = model.withoutSpecialConstraints().toBuilder();
        for (int j = 0; j < rise.length; j++) {
            relaxed.setInteger(j, false);
        }
        return relaxed.build();
    }

    private void addDirection(double gain) {
        int improvement = search.addRow(null, -INFINITY, -1);
        for (int j = 0; j < rise.length; j++) {
            if (needsPoint) {
                search.setCost(j, 0);
            }
            rise[j] = model.upper(j) == INFINITY ? search.addVariable(null, 0, INFINITY, 1, false) : ABSENT;
            fall[j] = model.lower(j) == -INFINITY ? search.addVariable(null, 0, INFINITY, 1, false) : ABSENT;
            addMove(search::addTerm, improvement, j, model.sense().sign() * model.cost(j) / gain);
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int row = search.addRow(null, homogeneous(model.rowLower(i)), homogeneous(model.rowUpper(i)));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                addMove(search::addTerm, row, rows.index(k), rows.value(k));
            }
        }
    }

    private static double homogeneous(double side) {
        return Double.isFinite(side) ? 0 : side;
    }

    private void addMove(TermSink terms, int row, int variable, double coefficient) {
        if (rise[variable] != ABSENT) {
            terms.add(row, rise[variable], coefficient);
        }
        if (fall[variable] != ABSENT) {
            terms.add(row, fall[variable], -coefficient);
        }
    }

    private void addIndicator(Indicator source) {
        int copy = search.addIndicator(
                null, source.binary(), source.value(), homogeneous(source.lower()), homogeneous(source.upper()));
        for (int k = 0; k < source.size(); k++) {
            addMove(search::addIndicatorTerm, copy, source.variable(k), source.coefficient(k));
        }
    }

    /** Far along the ray a member is nonzero if it is so at the point or if it moves. */
    private void addSet(Sos set) {
        int[] sizes = new int[set.size()];
        for (int k = 0; k < sizes.length; k++) {
            int j = set.variable(k);
            sizes[k] = search.addVariable(null, 0, INFINITY, 0, false);
            for (int sign = -1; sign <= 1; sign += 2) {
                int atPoint = search.addRow(null, 0, INFINITY);
                search.addTerm(atPoint, sizes[k], 1).addTerm(atPoint, j, sign);
                int moving = search.addRow(null, 0, INFINITY);
                addMove(search.addTerm(moving, sizes[k], 1)::addTerm, moving, j, sign);
            }
        }
        search.addSos(null, set.type(), sizes);
    }

    private double[] ray(double[] values) {
        double[] ray = new double[userColumns];
        Arrays.setAll(ray, j -> (rise[j] == ABSENT ? 0 : values[rise[j]]) - (fall[j] == ABSENT ? 0 : values[fall[j]]));
        double largest = Arrays.stream(ray).map(Math::abs).max().orElseThrow();
        Arrays.setAll(ray, j -> Math.abs(ray[j]) <= NOISE * largest ? 0 : ray[j] / largest);
        return ray;
    }

    @FunctionalInterface
    private interface TermSink {
        void add(int row, int variable, double coefficient);
    }
}
