package dev.sorrel.tree.internal;

/** Numbers pairs of siblings. Workers on one tree take the numbers in turn, so that none needs to ask another. */
final class NodeIds {
    private long nextPair;
    private int seat;
    private int seats = 1;

    void takeTurns(int ownSeat, int allSeats) {
        seat = ownSeat;
        seats = allSeats;
    }

    /** The id of a new down child; its sibling has the next. */
    long takePair() {
        long pair = nextPair + Math.floorMod(seat - nextPair, seats);
        nextPair = pair + 1;
        return 2 * pair + 1;
    }

    long nextPair() {
        return nextPair;
    }

    /** Keeps children above their parents, whoever made those. */
    void skipTo(long pair) {
        nextPair = Math.max(nextPair, pair);
    }
}
