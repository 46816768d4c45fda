package dev.sorrel.search;

import java.util.function.ToDoubleFunction;

/** Orders nodes by a key, and plunges while that costs little of the bound. */
record PlungingSelector(ToDoubleFunction<Node> key) implements NodeSelector {
    private static final double SHARE_OF_GAP = 0.5;

    @Override
    public int compare(Node a, Node b) {
        int order = Double.compare(coarse(key.applyAsDouble(a)), coarse(key.applyAsDouble(b)));
        // Where the bound is flat, the newest node is the nearest to a solution.
        return order != 0 ? order : Long.compare(b.id(), a.id());
    }

    /** Drops the last digits, so that bounds which differ by round-off tie. */
    private static double coarse(double value) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 13)) & -(1L << 14));
    }

    @Override
    public boolean plunges(Node next, double lowestBound, double cutoff) {
        return next.dualBound() - lowestBound <= SHARE_OF_GAP * (cutoff - lowestBound);
    }

    @Override
    public boolean isConcurrent() {
        return true;
    }
}
