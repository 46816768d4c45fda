package dev.sorrel.search;

import dev.sorrel.plugin.Plugin;
import java.util.List;

/** Decides which open node comes next. */
@FunctionalInterface
public interface NodeSelector extends Plugin {
    /**
     * Negative if {@code a} comes before {@code b}. Ties go by id. The order must not change while they wait, unless
     * {@link #reranks} says so.
     */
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

    /**
     * Asked before each choice of a node. True says that {@link #compare} has changed, and has all nodes ranked anew.
     *
     * @param open the nodes that wait, in no order; a live view, valid only during this call
     */
    default boolean reranks(List<? extends Node> open, SearchProgress progress) {
        return false;
    }

    /** The selector for one tree. One with state returns a new instance, and can then serve many solves. */
    default NodeSelector forSearch(Problem problem) {
        return this;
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
