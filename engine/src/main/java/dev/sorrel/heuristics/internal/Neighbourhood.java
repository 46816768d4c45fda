package dev.sorrel.heuristics.internal;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.internal.Context;
import dev.sorrel.search.internal.Focus;
import dev.sorrel.search.internal.Relaxation;
import dev.sorrel.search.internal.Settings;
import dev.sorrel.search.internal.SolveRun;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Solves a small MILP around the LP solution. RENS (Berthold, 2014) keeps each integer between the floor and the
 * ceiling of its LP value; RINS (Danna, Rothberg and Le Pape, 2005) fixes those on which the incumbent agrees. Where
 * that fixes too few, those that come nearest are fixed as well.
 */
final class Neighbourhood implements Heuristic {
    private static final double MIN_FIXED_SHARE = 0.6;
    private static final int NODE_LIMIT = 500;

    private final boolean aroundIncumbent;

    Neighbourhood(boolean aroundIncumbent) {
        this.aroundIncumbent = aroundIncumbent;
    }

    @Override
    public void run(Focus focus, int iterations, Consumer<double[]> offer) {
        Relaxation relaxation = focus.relaxation;
        Model whole = relaxation.problem.withoutCuts();
        double[] values = relaxation.solution.values;
        IntToDoubleFunction target = j -> aroundIncumbent ? focus.incumbentValue(j) : Math.rint(values[j]);
        IntToDoubleFunction distance = j -> Math.abs(values[j] - target.applyAsDouble(j));
        int[] order = relaxation.integers.clone();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(distance.applyAsDouble(a), distance.applyAsDouble(b)));
        ModelBuilder part = whole.toBuilder();
        for (int k = 0; k < order.length; k++) {
            int j = order[k];
            if (k < MIN_FIXED_SHARE * order.length || distance.applyAsDouble(j) <= Tolerances.INTEGRALITY) {
                double value = Math.max(whole.lower(j), Math.min(whole.upper(j), Math.rint(target.applyAsDouble(j))));
                part.setLower(j, value).setUpper(j, value);
            } else if (!aroundIncumbent) {
                part.setLower(j, Math.floor(values[j])).setUpper(j, Math.ceil(values[j]));
            }
        }
        Context context = relaxation.context;
        SolveRun run = new SolveRun(part.build(), settings(context, focus.cutoff(), iterations), context::mustStop);
        run.runToEnd();
        context.lpIterations += run.progress().lpIterations();
        if (run.bestValues() != null) {
            offer.accept(run.bestValues());
        }
    }

    /** The sub-search branches its own way, so that it is the same under every rule of the main search. */
    private static Settings settings(Context context, double cutoff, int iterations) {
        Settings settings = new Settings();
        settings.engine = context.settings.engine;
        settings.branching = BranchingRules.pseudocost();
        settings.selector = NodeSelector.bestEstimate();
        settings.disabled.addAll(context.settings.disabled);
        settings.disabled.addAll(List.of("cuts", "presolve/probing", "presolve/restart"));
        settings.disabled.addAll(Heuristics.COSTLY_PARTS);
        settings.nodeLimit = NODE_LIMIT;
        settings.iterationLimit = iterations;
        settings.seed = context.heuristicRandom.nextLong();
        settings.objectiveLimit = Double.isFinite(cutoff) ? cutoff : null;
        return settings;
    }
}
