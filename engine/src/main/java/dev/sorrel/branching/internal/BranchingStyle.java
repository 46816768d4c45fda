package dev.sorrel.branching.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchProgress;
import java.util.List;

/**
 * What the solver's settings ask of reliability branching.
 *
 * @param probing multiplies the share of the LP work that probes may take; 0 forbids them
 * @param probeLength multiplies the iterations of each probe
 * @param thoroughLevels the top levels of the tree, whose choices count most, at which probes are many and long
 * @param balance whether the smaller of the two gains counts less than the larger (-1), as much (0) or more (1)
 * @param conflictWeight of a variable's part in recent conflicts, against 1 for its gains
 * @param deductionWeight of the bounds that branching on it tightens
 */
public record BranchingStyle(
        double probing,
        double probeLength,
        int thoroughLevels,
        int balance,
        double conflictWeight,
        double deductionWeight) {
    public static final SolverSetting PROBES = new SolverSetting(
            "branching/probes",
            List.of("off", "low", "default", "high"),
            "default",
            "Solves children's LPs where pseudocosts are unsure");
    private static final SolverSetting LENGTH =
            SolverSetting.graded("branching/probe-length", "The iterations of each probe");
    private static final SolverSetting TOP = new SolverSetting(
            "branching/top",
            List.of("default", "high"),
            "default",
            "How thorough the probes of the tree's top levels are");
    private static final SolverSetting BALANCE =
            SolverSetting.graded("branching/balance", "How much the child with the smaller gain counts");
    private static final SolverSetting CONFLICTS =
            SolverSetting.graded("branching/conflicts", "How much recent conflicts count");
    private static final SolverSetting DEDUCTIONS =
            SolverSetting.graded("branching/deductions", "How much the bounds that a branching tightens count");
    public static final List<SolverSetting> CHOICES = List.of(LENGTH, TOP, BALANCE, CONFLICTS, DEDUCTIONS);

    /** The settings come from the problem, which a rule that wraps the node still passes on. */
    public static BranchingStyle at(NodeState state) {
        SettingValues settings = state.problem().settings();
        return new BranchingStyle(
                settings.pick(PROBES, List.of(0.0, 0.25, 1.0, 4.0)),
                settings.pick(LENGTH, List.of(0.4, 1.0, 3.0)),
                settings.pick(TOP, List.of(0, 4)),
                settings.pick(BALANCE, List.of(-1, 0, 1)),
                settings.pick(CONFLICTS, List.of(0.0, 0.1, 0.6)),
                settings.pick(DEDUCTIONS, List.of(0.0, 0.01, 0.5)));
    }

    /** The iterations that a probe may take: about twice a node's, within limits. */
    public int probeIterations(SearchProgress progress) {
        // The prior of 25 iterations a node carries the first nodes.
        long perNode = (progress.nodeLpIterations() + 25) / Math.max(1, progress.nodes());
        return (int) (probeLength * Math.max(10, Math.min(40, 2 * perNode)));
    }
}
