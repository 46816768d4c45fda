package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.search.NodeOutcome;

/** What the tree does next with the focus node. */
sealed interface NodeStep {
    NodeStep DECIDE = new Decide();
    NodeStep STOP = new Stop();
    NodeStep AGAIN = new Again();

    /** A rule must choose among its candidates. */
    record Decide() implements NodeStep {}

    /** The solve must end, and the node stays open. */
    record Stop() implements NodeStep {}

    /** Lazy rows have cut its solution off, so its LP is solved again. */
    record Again() implements NodeStep {}

    record Close(NodeOutcome outcome) implements NodeStep {}

    /** The LP gave nothing to branch on, yet the node is not settled: it is split above this value. */
    record Split(int variable, double value) implements NodeStep {}
}
