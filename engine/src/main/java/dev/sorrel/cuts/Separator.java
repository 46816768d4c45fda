package dev.sorrel.cuts;

import dev.sorrel.plugin.Plugin;

/** Finds cuts, at the root and in the tree. The solver picks among all the cuts that separators offer. */
public interface Separator extends Plugin {
    /** When a separator is called. */
    enum Timing {
        /**
         * In the rounds at the root, and in the tree while cuts pay there. A separator that finds no cut is skipped for
         * 1, 3, 7, … rounds.
         */
        ADAPTIVE,
        /** In every round at the root, and not in the tree. */
        EVERY_ROOT_ROUND,
        /** In every round at the root, and once at every node whose LP solution is fractional. */
        EVERY_NODE
    }

    /** Offers inequalities that the LP solution violates, and that hold in the whole tree. */
    void separate(SeparatorContext context);

    /** When it is called; adaptively by default. */
    default Timing timing() {
        return Timing.ADAPTIVE;
    }

    /** The separator for one search. One with state returns a new instance. */
    default Separator forSearch() {
        return this;
    }
}
