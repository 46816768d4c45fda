package dev.sorrel.heuristics.internal;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.internal.builtin.Dive;
import dev.sorrel.heuristics.internal.builtin.DiveRule;
import dev.sorrel.heuristics.internal.builtin.FeasibilityJump;
import dev.sorrel.heuristics.internal.builtin.FeasibilityPump;
import dev.sorrel.heuristics.internal.builtin.Neighbourhood;
import dev.sorrel.heuristics.internal.builtin.NeighbourhoodSearch;
import dev.sorrel.heuristics.internal.builtin.Rounding;
import dev.sorrel.heuristics.internal.builtin.Swap;
import dev.sorrel.plugin.internal.Registration;
import java.util.List;

/** Sorrel's own heuristics. Those of one timing take their turns in this order. */
public final class BuiltInHeuristics {
    public static final List<Registration<Heuristic>> ALL = List.of(
            of(new NeighbourhoodSearch(Neighbourhood.LIKELY)),
            of(new Rounding(false)),
            of(new Swap()),
            of(new Dive(DiveRule.FRACTIONAL)),
            of(new Rounding(true)),
            of(new FeasibilityJump(true)),
            of(new Dive(DiveRule.COEFFICIENT)),
            of(new FeasibilityJump(false)),
            of(new Dive(DiveRule.PSEUDOCOST)),
            of(new Dive(DiveRule.LENGTH)),
            of(new Dive(DiveRule.GUIDED)),
            of(new NeighbourhoodSearch(Neighbourhood.RENS)),
            of(new NeighbourhoodSearch(Neighbourhood.RINS)),
            of(new NeighbourhoodSearch(Neighbourhood.CROSSOVER)),
            of(new NeighbourhoodSearch(Neighbourhood.VICINITY)),
            of(new FeasibilityPump()));

    private BuiltInHeuristics() {}

    private static Registration<Heuristic> of(Heuristic heuristic) {
        return Registration.builtIn("heuristics", heuristic);
    }

    /** Whether the search of a sub-MIP can afford it. */
    public static boolean runsInSubMips(Heuristic heuristic) {
        return !(heuristic instanceof FeasibilityJump
                || heuristic instanceof FeasibilityPump
                || heuristic instanceof NeighbourhoodSearch);
    }
}
