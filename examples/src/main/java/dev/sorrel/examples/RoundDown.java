package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeState;
import java.util.function.Predicate;

/** A primal heuristic for packing models. It need not be careful, because the solver checks every point. */
public final class RoundDown implements PrimalHeuristic {
    @Override
    public void search(NodeState state, Predicate<double[]> offer) {
        Model model = state.problem().model();
        double[] point = new double[model.variableCount()];
        for (int j = 0; j < point.length; j++) {
            double value = state.lp().value(j);
            point[j] = model.isInteger(j) ? Math.floor(value + 1e-6) : value;
        }
        offer.test(point);
    }

    @Override
    public String name() {
        return "round-down";
    }

    public static void main(String[] arguments) {
        System.out.println(Solver.create().withHeuristic(new RoundDown()).solve(SampleModels.auction()));
    }
}
