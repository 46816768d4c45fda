package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.lp.LpStatus;
import java.util.Arrays;
import java.util.Comparator;

/** A dive that rounds up the variable with the largest fraction, and rounds it down instead if that fails. */
public final class UpwardDive implements Heuristic {
    @Override
    public String name() {
        return "upward-dive";
    }

    @Override
    public void search(HeuristicContext context) {
        double[] point = context.lpValues();
        int[] fractional = context.fractional();
        context.beginLpProbing();
        while (fractional.length > 0) {
            int variable = Arrays.stream(fractional)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> point[j] - Math.floor(point[j])))
                    .orElseThrow();
            if (context.mustReturn()
                    || !(round(context, variable, point, true) || round(context, variable, point, false))) {
                return;
            }
            fractional = context.readLp(point);
        }
        context.offerFeasible(point);
    }

    /** Tells whether the LP still has an optimum below the cutoff. If not, the rounding is taken back. */
    private static boolean round(HeuristicContext context, int variable, double[] point, boolean up) {
        int mark = context.mark();
        context.tighten(variable, !up, point[variable]);
        if (context.propagate() && context.solveLp(context.budget()) == LpStatus.OPTIMAL) {
            return true;
        }
        context.learnFromFailure();
        context.undoTo(mark);
        return false;
    }

    public static void main(String[] arguments) {
        System.out.println(Solver.create()
                .without("heuristics")
                .withPlugin(new UpwardDive())
                .solve(SampleModels.auction()));
    }
}
