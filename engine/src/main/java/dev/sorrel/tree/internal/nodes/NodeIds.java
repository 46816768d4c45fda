package dev.sorrel.tree.internal.nodes;

/** Numbers pairs of siblings. Workers on one tree take the numbers in turn, so that none needs to ask another. */
public final class NodeIds {
    private long nextPair;
    private int workerId;
    private int workers = 1;

    public void takeTurns(int ownId, int allWorkers) {
        workerId = ownId;
        workers = allWorkers;
    }

    /** The id of a new down child; its sibling has the next. */
    public long takePair() {
        long pair = nextPair + Math.floorMod(workerId - nextPair, workers);
        nextPair = pair + 1;
        return 2 * pair + 1;
    }

    public long nextPair() {
        return nextPair;
    }

    /** Keeps children above their parents, whoever made those. */
    public void skipTo(long pair) {
        nextPair = Math.max(nextPair, pair);
    }
}
