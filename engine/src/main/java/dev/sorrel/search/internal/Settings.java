package dev.sorrel.search.internal;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.internal.CutLoop;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.presolve.internal.Presolver;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Everything that configures a solve. A solver copies it to change it, so a running solve sees no change. */
public final class Settings {
    static final String RESTART = "presolve/restart";
    static final String PROPAGATION = "propagation/bounds";
    static final String REDUCED_COST = "propagation/reduced-cost";
    static final String INTEGRAL_OBJECTIVE = "propagation/integral-objective";

    public BranchingRule branching = BranchingRules.reliability();
    public NodeSelector selector = NodeSelector.bestBound();
    public LpEngine engine = LpEngine.dual();
    public final List<PrimalHeuristic> heuristics = new ArrayList<>();
    public final List<CutSeparator> separators = new ArrayList<>();
    public final List<SearchListener> listeners = new ArrayList<>();
    public final Set<String> disabled = new HashSet<>();
    public double seconds = Double.POSITIVE_INFINITY;
    public long nodeLimit = Long.MAX_VALUE;
    /** Ends the search as the node limit does; heuristics bound their sub-searches with it. */
    public long iterationLimit = Long.MAX_VALUE;

    public double gap;
    boolean stopsAtFirstSolution;
    public long memoryLimit = Runtime.getRuntime().maxMemory() / 5 * 4;
    public long seed;
    /** Null if there is none. */
    public double[] start;
    /** Null if there is none. */
    public Double objectiveLimit;

    public static List<String> componentNames() {
        List<String> names = new ArrayList<>(Presolver.PARTS);
        names.addAll(List.of(RESTART, PROPAGATION, REDUCED_COST, INTEGRAL_OBJECTIVE));
        names.addAll(CutLoop.PARTS);
        names.addAll(Heuristics.PARTS);
        return List.copyOf(names);
    }

    public Settings copy() {
        Settings copy = new Settings();
        copy.branching = branching;
        copy.selector = selector;
        copy.engine = engine;
        copy.heuristics.addAll(heuristics);
        copy.separators.addAll(separators);
        copy.listeners.addAll(listeners);
        copy.disabled.addAll(disabled);
        copy.seconds = seconds;
        copy.nodeLimit = nodeLimit;
        copy.iterationLimit = iterationLimit;
        copy.gap = gap;
        copy.stopsAtFirstSolution = stopsAtFirstSolution;
        copy.memoryLimit = memoryLimit;
        copy.seed = seed;
        copy.start = start;
        copy.objectiveLimit = objectiveLimit;
        return copy;
    }
}
