package dev.sorrel.search;

import dev.sorrel.plugin.Plugin;

/** Decides which open node comes next. */
@FunctionalInterface
public interface NodeSelector extends Plugin {
    /** Negative if {@code a} comes before {@code b}. The order must not change while they wait; ties go by id. */
    int compare(Node a, Node b);

    /**
     * Whether to go on with a child or the sibling of the last node, whose LP is cheap, instead of the first in order.
     *
     * @param lowestBound the least dual bound of all open nodes
     * @param cutoff the dual bound at which nodes are pruned
     */
    default boolean plunges(Node next, double lowestBound, double cutoff) {
        return false;
    }

    /** Whether it may be asked from several threads at once. Each worker orders the nodes that it holds. */
    @Override
    default boolean isConcurrent() {
        return false;
    }

    /** The default: the lowest dual bound first, plunging while the bound stays in the lower half of the gap. */
    static NodeSelector bestBound() {
        return new PlungingSelector(Node::dualBound);
    }

    /** The lowest pseudocost estimate first, plunging as {@link #bestBound} does. */
    static NodeSelector bestEstimate() {
        return new PlungingSelector(Node::estimate);
    }

    /** The deepest node first, which needs the least memory. */
    static NodeSelector depthFirst() {
        return new NodeSelector() {
            @Override
            public int compare(Node a, Node b) {
                return Integer.compare(b.depth(), a.depth());
            }

            @Override
            public boolean plunges(Node next, double lowestBound, double cutoff) {
                return true;
            }

            @Override
            public boolean isConcurrent() {
                return true;
            }
        };
    }
}
