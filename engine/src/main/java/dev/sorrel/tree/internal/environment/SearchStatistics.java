package dev.sorrel.tree.internal.environment;

/** One worker's counts of nodes, iterations and work, which last through the restarts of a solve. */
public final class SearchStatistics {
    private long nodes;
    private long nodeIterations;
    private long probeIterations;
    private long searchWork;

    public long nodes() {
        return nodes;
    }

    public long nodeIterations() {
        return nodeIterations;
    }

    public long probeIterations() {
        return probeIterations;
    }

    /** The work of nodes and of the probes that they learned from. Other techniques get shares of it. */
    public long searchWork() {
        return searchWork;
    }

    /** The mean so far, and at least 1. */
    public long workPerNode() {
        return 1 + searchWork / Math.max(1, nodes);
    }

    public void countNode() {
        nodes++;
    }

    /** Counts the nodes of a search that answered for this one. */
    public void countAtLeast(long count) {
        nodes = Math.max(nodes, count);
    }

    public void addNodeIterations(long iterations) {
        nodeIterations += iterations;
    }

    public void addProbeIterations(long iterations) {
        probeIterations += iterations;
    }

    public void addSearchWork(long work) {
        searchWork += work;
    }
}
