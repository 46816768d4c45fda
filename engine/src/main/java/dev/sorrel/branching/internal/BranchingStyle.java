package dev.sorrel.branching.internal;

import dev.sorrel.internal.Choice;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Part;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.Map;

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
    public static final Part PROBES =
            Part.budgeted("branching/probes", "Solves children's LPs where pseudocosts are unsure");
    private static final Choice LENGTH = Choice.graded("branching/probe-length", "The iterations of each probe");
    private static final Choice TOP = new Choice(
            "branching/top", List.of(Choice.USUAL, "high"), "How thorough the probes of the tree's top levels are");
    private static final Choice BALANCE =
            Choice.graded("branching/balance", "How much the child with the smaller gain counts");
    private static final Choice CONFLICTS = Choice.graded("branching/conflicts", "How much recent conflicts count");
    private static final Choice DEDUCTIONS =
            Choice.graded("branching/deductions", "How much the bounds that a branching tightens count");
    public static final List<Choice> CHOICES = List.of(LENGTH, TOP, BALANCE, CONFLICTS, DEDUCTIONS);

    private static final BranchingStyle USUAL = of(new Components(Map.of()));

    /** A node that knows the settings of its solve. */
    public interface Source {
        BranchingStyle branchingStyle();
    }

    public static BranchingStyle of(Components components) {
        return new BranchingStyle(
                components.effort(PROBES).factor(),
                components.pick(LENGTH, List.of(0.4, 1.0, 3.0)),
                components.pick(TOP, List.of(0, 4)),
                components.pick(BALANCE, List.of(-1, 0, 1)),
                components.pick(CONFLICTS, List.of(0.0, 0.1, 0.6)),
                components.pick(DEDUCTIONS, List.of(0.0, 0.01, 0.5)));
    }

    /** The usual style if a user's rule has wrapped the node. */
    public static BranchingStyle at(NodeState state) {
        return state instanceof Source source ? source.branchingStyle() : USUAL;
    }

    /** The iterations that a probe may take: about twice a node's, within limits. */
    public int probeIterations(SearchProgress progress) {
        // The prior of 25 iterations a node carries the first nodes.
        long perNode = (progress.nodeLpIterations() + 25) / Math.max(1, progress.nodes());
        return (int) (probeLength * Math.max(10, Math.min(40, 2 * perNode)));
    }
}
