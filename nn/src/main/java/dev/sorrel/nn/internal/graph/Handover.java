package dev.sorrel.nn.internal.graph;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * Which nodes a policy hands to pseudocosts, whose decision costs next to nothing.
 *
 * @param kind the test
 * @param threshold its parameter
 */
public record Handover(Kind kind, double threshold) {
    public static final Handover NONE = new Handover(Kind.NONE, 0);
    public static final String FORMS = "none, depth:N, reliable:N or gap:SHARE (from 0 to 1)";

    /** The tests. */
    public enum Kind {
        NONE,
        /** The node is at least this deep. */
        DEPTH,
        /** The gap between the node and the cutoff is below this share of the root's, so its subtree is small. */
        GAP,
        /** The candidate that pseudocosts prefer has this many observations in each direction. */
        RELIABLE
    }

    public static boolean isValid(String text) {
        return text.matches("none|(depth|reliable):\\d{1,9}|gap:(0?\\.\\d{1,17}|0|1)");
    }

    /** Reads the form that {@link #toString} writes. */
    public static Handover parse(String text) {
        if (!isValid(text)) {
            throw new IllegalArgumentException("the handover must be " + FORMS + ", not '" + text + "'");
        }
        if (text.equals("none")) {
            return NONE;
        }
        String[] parts = text.split(":");
        return new Handover(Kind.valueOf(parts[0].toUpperCase(Locale.ROOT)), Double.parseDouble(parts[1]));
    }

    /** The rule, for one search, that asks {@code policy} only at the nodes that are not handed over. */
    public BranchingRule around(BranchingRule policy) {
        BranchingRule pseudocost = BranchingRules.pseudocost();
        return switch (kind) {
            case NONE -> policy;
            case DEPTH -> state -> (state.node().depth() >= threshold ? pseudocost : policy).select(state);
            case GAP -> state -> (hasSmallGap(state) ? pseudocost : policy).select(state);
            case RELIABLE ->
                state -> {
                    int best = pseudocost.select(state);
                    int seen = Math.min(
                            state.pseudocosts().count(best, false),
                            state.pseudocosts().count(best, true));
                    return seen >= threshold ? best : policy.select(state);
                };
        };
    }

    private boolean hasSmallGap(NodeState state) {
        Node root = state.node();
        while (root.depth() > 0) {
            root = root.parent().orElseThrow();
        }
        return state.cutoff() - state.node().dualBound() < threshold * (state.cutoff() - root.dualBound());
    }

    @Override
    public String toString() {
        String number = BigDecimal.valueOf(threshold).stripTrailingZeros().toPlainString();
        return kind.name().toLowerCase(Locale.ROOT) + (kind == Kind.NONE ? "" : ":" + number);
    }
}
