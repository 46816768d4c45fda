package dev.sorrel.tree.internal;

/** The counts that last through the restarts of a solve. Only a worker changes them. */
public final class Tally {
    long nodes;
    long nodeIterations;
    long probeIterations;

    /** The work of nodes and of the probes that they learned from. Other techniques get shares of it. */
    long searchWork;

    /** The work of the first root LP; 0 until it is solved. */
    long rootLpWork;

    int symmetryRounds;
    int roots;
    int treeRestarts;
    boolean hadRootOptimum;
    boolean searchedAtRoot;
    boolean cutsPay = true;

    public long nodes() {
        return nodes;
    }

    public long nodeIterations() {
        return nodeIterations;
    }

    public long probeIterations() {
        return probeIterations;
    }

    /** The mean so far, and at least 1. */
    public long workPerNode() {
        return 1 + searchWork / Math.max(1, nodes);
    }

    /** Counts the nodes of a search that answered for this one. */
    public void countAtLeast(long count) {
        nodes = Math.max(nodes, count);
    }

    /** Whether the last rounds of cuts repaid their weight; true before there were any. */
    public boolean cutsPay() {
        return cutsPay;
    }
}
