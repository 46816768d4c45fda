package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.model.Model;

/** Runs a {@link JumpSearch}, from the bounds or from the rounded LP solution. */
public final class FeasibilityJump implements Heuristic {
    private final boolean fromLp;

    public FeasibilityJump(boolean fromLp) {
        this.fromLp = fromLp;
    }

    @Override
    public String name() {
        return fromLp ? "repair" : "jump";
    }

    @Override
    public String settingDescription() {
        return fromLp
                ? "Rounds the LP solution and shifts variables to mend its rows"
                : "Feasibility jump, which needs no LP";
    }

    @Override
    public double share(Timing timing) {
        return timing == Timing.FIRST_SOLUTION || timing == Timing.SLOW_LP && !fromLp ? 1 : 0;
    }

    @Override
    public void search(HeuristicContext context) {
        Model model = context.model();
        double[] point = fromLp ? context.lpValues() : new double[model.variableCount()];
        for (int j = 0; j < point.length; j++) {
            point[j] = context.clamp(j, model.isInteger(j) ? Math.rint(point[j]) : point[j]);
        }
        if (new JumpSearch(context, point).satisfyRows(context.work() + context.budget())) {
            context.offerFeasible(point);
            if (context.hasLp() && model.integerCount() < point.length) {
                optimiseContinuous(context, point);
            }
        }
    }

    private static void optimiseContinuous(HeuristicContext context, double[] point) {
        context.beginLpProbing();
        for (int j : context.integers()) {
            context.fix(j, point[j]);
        }
        if (context.propagate()) {
            FixAndPropagate.complete(context);
        }
    }
}
