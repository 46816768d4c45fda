package dev.sorrel.benchmarks.compare;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import java.util.List;

/** Sorrel's branching rules by their names on the command line. */
public final class Rules {
    /** The names that {@link #named} takes. */
    public static final List<String> NAMES = List.of("rpb", "pb", "fsb", "vhb", "mostinf", "random");

    private static final double STRONG_SHARE = 0.05;

    private Rules() {}

    /** The rule of this name. */
    public static BranchingRule named(String name) {
        return switch (name) {
            case "rpb" -> BranchingRules.reliability();
            case "pb" -> BranchingRules.pseudocost();
            case "fsb" -> BranchingRules.fullStrong();
            case "vhb" -> BranchingRules.vanillaHybrid(STRONG_SHARE);
            case "mostinf" -> BranchingRules.mostInfeasible();
            case "random" -> BranchingRules.random();
            default -> throw new IllegalArgumentException("there is no rule '" + name + "'; there are " + NAMES);
        };
    }
}
