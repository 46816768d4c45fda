package dev.sorrel.lp.internal.barrier;

import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Turns a nearly optimal interior point into a basis (Megiddo, ORSA Journal on Computing 3, 1991; Bixby and Saltzman,
 * Operations Research Letters 15, 1994). The point is rounded to a complementary one, the variables between their
 * bounds form the first basis, and dual and primal pushes then make the point basic. The rounding leaves small errors,
 * which the simplex removes.
 */
final class Crossover {
    private final BarrierLp lp;
    private final CrossoverState state;

    /** For each variable, the least ratio of slack to dual among its bounds. The greater it is, the likelier basic. */
    private final double[] weight;

    private Crossover(Iterate point, WorkCounter counter) {
        lp = point.lp;
        state = new CrossoverState(lp, counter);
        weight = new double[lp.total];
        round(point);
        counter.spend(10 * lp.size());
    }

    /** A basis of the model; empty if the counter stopped. */
    static Optional<Basis> basis(Iterate point, WorkCounter counter) {
        Crossover crossover = new Crossover(point, counter);
        crossover.run();
        return counter.isStopped() ? Optional.empty() : Optional.of(point.lp.modelBasis(crossover.state.statuses()));
    }

    private void round(Iterate point) {
        Arrays.fill(weight, Double.POSITIVE_INFINITY);
        for (int j = 0; j < lp.total; j++) {
            state.x[j] = Math.max(lp.lower[j], Math.min(lp.upper[j], point.x[j]));
            if (lp.isFixed(j) && j >= lp.columns) {
                state.reducedCost[j] = -point.y[j - lp.columns];
                weight[j] = 0;
            }
        }
        for (int p = 0; p < point.bounds; p++) {
            int j = point.variable[p];
            double ratio = point.slack[p] / point.dual[p];
            if (ratio < weight[j]) {
                weight[j] = ratio;
                if (ratio < 1) {
                    state.x[j] = point.bound[p];
                    state.reducedCost[j] = point.sign[p] * point.dual[p];
                }
            }
        }
    }

    private void run() {
        state.factor(select(j -> state.reducedCost[j] == 0 && !lp.isFixed(j)));
        if (state.counter.isStopped()) {
            return;
        }
        DualPush dual = new DualPush(state);
        for (int variable : byWeight(select(j -> state.position[j] >= 0 && state.reducedCost[j] != 0))) {
            dual.push(variable);
        }
        PrimalPush primal = new PrimalPush(state);
        int[] superbasic = byWeight(select(j -> state.position[j] < 0 && state.isInterior(j)));
        for (int k = superbasic.length - 1; k >= 0; k--) {
            primal.push(superbasic[k]);
        }
    }

    private int[] select(IntPredicate test) {
        int[] found = new int[lp.total];
        int count = 0;
        for (int j = 0; j < lp.total; j++) {
            if (test.test(j)) {
                found[count++] = j;
            }
        }
        return Arrays.copyOf(found, count);
    }

    private int[] byWeight(int[] variables) {
        double[] keys = new double[variables.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = weight[variables[k]];
        }
        Sorting.byKey(variables, keys, keys.length);
        return variables;
    }
}
