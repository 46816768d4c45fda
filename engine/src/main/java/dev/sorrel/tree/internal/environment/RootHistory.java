package dev.sorrel.tree.internal.environment;

/** What the roots of a solve have done and shown so far, for those that follow a restart. */
public final class RootHistory {
    private long firstLpWork;
    private int symmetryRounds;
    private int roots;
    private int treeRestarts;
    private boolean hadOptimum;
    private boolean ranHeuristics;
    private boolean cutsPay = true;

    /** The work of the first root LP; 0 until it is solved. */
    public long firstLpWork() {
        return firstLpWork;
    }

    public void setFirstLpWork(long work) {
        firstLpWork = work;
    }

    /** Counts a round of fixings by symmetry, and returns the number before it. */
    public int countSymmetryRound() {
        return symmetryRounds++;
    }

    /** The number of roots that have reached their LP. */
    public int count() {
        return roots;
    }

    public void countRoot() {
        roots++;
    }

    public int treeRestarts() {
        return treeRestarts;
    }

    /** A model whose tree was given up is worth another try with cuts. */
    public void countTreeRestart() {
        treeRestarts++;
        cutsPay = true;
    }

    /** Whether any root LP has had an optimum. */
    public boolean hadOptimum() {
        return hadOptimum;
    }

    public void noteOptimum() {
        hadOptimum = true;
    }

    /** True once in a solve: the heuristics that follow the cuts are too expensive for every root. */
    public boolean takeHeuristicsTurn() {
        boolean first = !ranHeuristics;
        ranHeuristics = true;
        return first;
    }

    /** Whether the last rounds of cuts repaid their weight; true before there were any. */
    public boolean cutsPay() {
        return cutsPay;
    }

    public void setCutsPay(boolean pay) {
        cutsPay = pay;
    }
}
