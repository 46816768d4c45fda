package dev.sorrel.tree.internal;

import dev.sorrel.search.NodeOutcome;

/** What the tree does next with the node in hand. */
sealed interface Step {
    Step DECIDE = new Decide();
    Step STOP = new Stop();
    Step AGAIN = new Again();

    /** A rule must choose among its candidates. */
    record Decide() implements Step {}

    /** The solve must end, and the node stays open. */
    record Stop() implements Step {}

    /** Lazy rows have cut its solution off, so its LP is solved again. */
    record Again() implements Step {}

    record Close(NodeOutcome outcome) implements Step {}

    /** The LP gave nothing to branch on, yet the node is not settled: it is split above this value. */
    record Split(int variable, double value) implements Step {}
}
