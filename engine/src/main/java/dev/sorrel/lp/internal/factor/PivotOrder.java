package dev.sorrel.lp.internal.factor;

/** The order in which a factor is triangular. Pivots are named by their row, and stand in slots. */
final class PivotOrder {
    /** The pivot in each slot; a slot that an update has emptied holds -1. */
    final int[] pivots;

    final int[] slotOf;
    int count;

    PivotOrder(int size, int slots) {
        pivots = new int[slots];
        slotOf = new int[size];
    }

    void add(int row) {
        slotOf[row] = count;
        pivots[count++] = row;
    }

    void copyFrom(PivotOrder source) {
        count = source.count;
        System.arraycopy(source.pivots, 0, pivots, 0, count);
        System.arraycopy(source.slotOf, 0, slotOf, 0, count);
    }
}
