package dev.sorrel.search;

import java.util.function.ToDoubleFunction;

/** Orders nodes by a key, and plunges while that costs little of the bound. */
record PlungingSelector(ToDoubleFunction<Node> key) implements NodeSelector {
    private static final double SHARE_OF_GAP = 0.5;

    @Override
    public int compare(Node a, Node b) {
        return Double.compare(key.applyAsDouble(a), key.applyAsDouble(b));
    }

    @Override
    public boolean plunges(Node next, double lowestBound, double cutoff) {
        return next.dualBound() - lowestBound <= SHARE_OF_GAP * (cutoff - lowestBound);
    }
}
