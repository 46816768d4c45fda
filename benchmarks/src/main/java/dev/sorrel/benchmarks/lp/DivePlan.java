package dev.sorrel.benchmarks.lp;

import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The bound changes that both LP engines are timed on: a dive that fixes the most fractional variable each time. */
final class DivePlan {
    static final int DEPTH = 6;

    final Model model;
    final int[] variables = new int[DEPTH];
    final double[] values = new double[DEPTH];
    private final double[] optima = new double[DEPTH];

    DivePlan(Model instance) {
        ModelBuilder minimised = instance.toBuilder().sense(Sense.MINIMIZE).offset(0);
        for (int j = 0; j < instance.variableCount(); j++) {
            minimised.setCost(j, instance.sense().sign() * instance.cost(j));
        }
        model = minimised.build();
        LpSolver lp = solvedRoot();
        for (int step = 0; step < DEPTH; step++) {
            int variable = IntStream.range(0, model.variableCount())
                    .filter(model::isInteger)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> Math.abs(lp.value(j) - Math.rint(lp.value(j)))))
                    .orElseThrow();
            if (Math.abs(lp.value(variable) - Math.rint(lp.value(variable))) < 1e-6) {
                throw new IllegalStateException("the dive in " + model.name() + " is integral at depth " + step);
            }
            variables[step] = variable;
            // Down and up in turn, since the two directions differ in cost.
            values[step] = step % 2 == 0 ? Math.floor(lp.value(variable)) : Math.ceil(lp.value(variable));
            lp.setBounds(variable, values[step], values[step]);
            solve(lp);
            optima[step] = lp.objective();
        }
    }

    LpSolver solvedRoot() {
        LpSolver lp = LpEngine.dual().load(model);
        solve(lp);
        return lp;
    }

    private void solve(LpSolver lp) {
        LpStatus status = lp.solve(LpLimits.NONE);
        if (status != LpStatus.OPTIMAL) {
            throw new IllegalStateException("an LP of the dive in " + model.name() + " ended " + status);
        }
    }

    /** Fails unless an engine reached the planned optimum at every step. */
    void verify(double[] found) {
        for (int step = 0; step < DEPTH; step++) {
            if (!(Math.abs(found[step] - optima[step]) <= 1e-6 * Math.abs(optima[step]))) {
                throw new IllegalStateException("step " + step + " gave " + found[step] + ", not " + optima[step]);
            }
        }
    }
}
