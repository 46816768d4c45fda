package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Optional;

/**
 * The iterations of the primal simplex with Harris's ratio test, from a primal feasible basis. Bounds are shifted a
 * little to keep every step positive, and perturbed against stalls; the caller takes that back. A step that returns no
 * status asks for another.
 */
final class PrimalSimplex {
    private static final int MAX_REJECTED_PIVOTS = 50;
    private static final int STALLS_BEFORE_PERTURBING = 50;
    private static final double PERTURBATION = 1e-6;

    private final Pivoting pivoting;
    private final SimplexState state;
    private final ColumnPricing pricing;
    private int rejectedPivots;
    private int stalls;
    /** In phase 1, the basic variables that are still outside their bounds. Only they have a cost. */
    private int infeasibleCount;

    PrimalSimplex(Pivoting pivoting) {
        this.pivoting = pivoting;
        state = pivoting.state;
        pricing = new ColumnPricing(state);
    }

    /** Iterates until the basis is dual feasible within the tolerance, which it reports as optimal. */
    LpStatus run(double dualTolerance) {
        pricing.start(dualTolerance);
        rejectedPivots = 0;
        stalls = 0;
        Optional<LpStatus> end = Optional.empty();
        while (end.isEmpty()) {
            end = iterate();
        }
        return end.get();
    }

    /**
     * Sets up phase 1, which minimises the sum of infeasibilities. A variable outside its bounds gets a cost of one
     * towards the bound that it violates, and that bound alone, from the other side. It loses both on reaching it.
     */
    void startPhaseOne() {
        state.restoreCosts();
        for (int k = 0; k < state.lp.costed.count; k++) {
            setCost(state.lp.costed.items[k], 0);
        }
        for (int row = 0; row < state.lp.rows; row++) {
            int j = state.basic[row];
            if (state.basicValue[row] < state.basicLower[row]) {
                state.shiftBounds(j, Double.NEGATIVE_INFINITY, state.lower[j]);
                setCost(j, -1);
                infeasibleCount++;
            } else if (state.basicValue[row] > state.basicUpper[row]) {
                state.shiftBounds(j, state.upper[j], Double.POSITIVE_INFINITY);
                setCost(j, 1);
                infeasibleCount++;
            }
        }
        state.computeDuals();
    }

    /** Returns to the LP's costs, whose reduced costs are then out of date, and tells whether the basis is feasible. */
    boolean endPhaseOne() {
        for (int k = 0; k < state.shiftedCosts.count; k++) {
            int j = state.shiftedCosts.items[k];
            if (state.cost[j] != 0) {
                state.setBounds(j, state.lp.lower[j], state.lp.upper[j]);
            }
        }
        infeasibleCount = 0;
        state.restoreCosts();
        return state.stale != SimplexState.Stale.FACTORS && state.isPrimalFeasible();
    }

    private void setCost(int variable, double cost) {
        state.cost[variable] = cost;
        state.shiftedCosts.add(variable);
    }

    private Optional<LpStatus> iterate() {
        if (state.factor.wantsRefactoring()) {
            return rebuild();
        }
        int entering = pricing.choose();
        Optional<LpStatus> end = entering < 0 ? Optional.of(LpStatus.OPTIMAL) : pivoting.limitReached();
        if (end.isPresent()) {
            return end;
        }
        state.factor.solveEntering(pivoting.loadColumn(entering));
        double direction = -Math.signum(state.reducedCost[entering]);
        double range = state.upper[entering] - state.lower[entering];
        int row = chooseRow(direction, range, 1e-7);
        boolean small = row >= 0 && Math.abs(pivoting.column.values[row]) < 1e-5;
        if (row < 0 && range == Double.POSITIVE_INFINITY || small) {
            if (state.factor.updates() > 0) {
                return rebuild();
            }
            row = small ? row : chooseRow(direction, range, 1e-11);
            if (row < 0) {
                return Optional.of(LpStatus.UNBOUNDED);
            }
        }
        if (row >= 0) {
            return pivot(row, entering, direction);
        }
        move(direction * range);
        state.place(entering, direction > 0);
        pricing.refresh(entering);
        state.iterations++;
        return Optional.empty();
    }

    /** The blocking row with the largest pivot, or -1 if the entering variable can cross its whole range. */
    private int chooseRow(double direction, double range, double minPivot) {
        WorkVector column = pivoting.column;
        double longest = longestStep(direction, minPivot);
        int best = -1;
        double bestPivot = minPivot;
        for (int k = 0; k < column.count && longest < range; k++) {
            int row = column.indices[k];
            double alpha = direction * column.values[row];
            if (Math.abs(alpha) > bestPivot) {
                double bound = alpha > 0 ? state.lower[state.basic[row]] : state.upper[state.basic[row]];
                if ((state.basicValue[row] - bound) / alpha <= longest) {
                    bestPivot = Math.abs(alpha);
                    best = row;
                }
            }
        }
        state.work += 100 + 7L * column.count;
        return best;
    }

    /** The longest step that keeps every basic variable within its tolerance. */
    private double longestStep(double direction, double minPivot) {
        WorkVector column = pivoting.column;
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int row = column.indices[k];
            double alpha = direction * column.values[row];
            if (Math.abs(alpha) > minPivot) {
                double value = state.basicValue[row];
                double step = (value - (alpha > 0 ? state.basicLower[row] : state.basicUpper[row])) / alpha;
                if (step < longest) {
                    longest = step;
                }
            }
        }
        return Math.max(0, longest);
    }

    private Optional<LpStatus> pivot(int row, int entering, double direction) {
        state.factor.solveLeaving(row, pivoting.row.rho);
        pivoting.row.compute();
        if (!pivoting.pivotsAgree(row, pivoting.row.entryOf(entering))) {
            if (state.factor.updates() > 0) {
                return rebuild();
            }
            pricing.postpone(entering);
            return ++rejectedPivots > MAX_REJECTED_PIVOTS ? Optional.of(LpStatus.FAILED) : Optional.empty();
        }
        int leaving = state.basic[row];
        double pivot = pivoting.column.values[row];
        boolean toUpper = direction * pivot < 0;
        boolean becomesFeasible = infeasibleCount > 0 && state.cost[leaving] != 0;
        double step = (state.basicValue[row] - boundWithRoom(row, toUpper)) / pivot;
        move(step);
        pricing.updateWeights(row, entering, pivoting.column, pivoting.row.entries);
        pivoting.exchange(row, toUpper, entering, state.value[entering] + step);
        if (becomesFeasible) {
            giveBackBounds(leaving, toUpper);
        }
        pricing.refresh(pivoting.row.entries);
        pricing.refresh(leaving);
        if (Math.abs(step * pivot) < ScaledLp.PRIMAL_TOLERANCE && ++stalls % STALLS_BEFORE_PERTURBING == 0) {
            perturbBasicBounds();
        }
        return becomesFeasible && --infeasibleCount == 0 ? Optional.of(LpStatus.OPTIMAL) : Optional.empty();
    }

    /** In phase 1, a variable that has come up from below is now at its own lower bound, and the other way round. */
    private void giveBackBounds(int j, boolean fromBelow) {
        double value = state.value[j];
        boolean fixed = state.lp.lower[j] == state.lp.upper[j];
        state.lower[j] = fromBelow || fixed ? value : Math.min(value, state.lp.lower[j]);
        state.upper[j] = !fromBelow || fixed ? value : Math.max(value, state.lp.upper[j]);
        state.place(j, !fromBelow);
        state.shiftCost(j, state.reducedCost[j] - state.cost[j]);
        state.cost[j] = 0;
    }

    /** The bound at which the row's variable leaves, moved outwards if the variable is at it already. */
    private double boundWithRoom(int row, boolean toUpper) {
        int j = state.basic[row];
        double bound = toUpper ? state.upper[j] : state.lower[j];
        double sign = toUpper ? 1 : -1;
        if (sign * (bound - state.basicValue[row]) <= 0) {
            boolean fixed = state.lower[j] == state.upper[j];
            double room = fixed ? 0 : 0.01 * state.lp.tolerance[j] * (1 + pivoting.random.nextDouble());
            bound = state.basicValue[row] + sign * room;
            state.shiftBounds(j, fixed || !toUpper ? bound : state.lower[j], fixed || toUpper ? bound : state.upper[j]);
        }
        return bound;
    }

    /** Widens the bounds at which basic variables stand. A fixed one is left, since it leaves the basis for good. */
    private void perturbBasicBounds() {
        for (int row = 0; row < state.lp.rows; row++) {
            int j = state.basic[row];
            double value = state.basicValue[row];
            boolean atLower = value < state.lower[j] + ScaledLp.PRIMAL_TOLERANCE;
            boolean atUpper = value > state.upper[j] - ScaledLp.PRIMAL_TOLERANCE;
            if (atLower != atUpper && (infeasibleCount == 0 || state.cost[j] == 0)) {
                double room = PERTURBATION * (1 + Math.min(100, Math.abs(value))) * (1 + pivoting.random.nextDouble());
                state.shiftBounds(j, state.lower[j] - (atLower ? room : 0), state.upper[j] + (atUpper ? room : 0));
            }
        }
        state.work += 5L * state.lp.rows;
    }

    private void move(double step) {
        WorkVector column = pivoting.column;
        for (int k = 0; k < column.count; k++) {
            state.basicValue[column.indices[k]] -= step * column.values[column.indices[k]];
        }
    }

    private Optional<LpStatus> rebuild() {
        if (!pivoting.refactor()) {
            return Optional.of(LpStatus.STOPPED);
        }
        state.computeDuals();
        state.computePrimal();
        pricing.forget();
        return Optional.empty();
    }
}
