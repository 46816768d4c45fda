package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;

/** A node selector that finishes each level of the tree before the next. */
public final class BreadthFirst implements NodeSelector {
    @Override
    public int compare(Node a, Node b) {
        return Integer.compare(a.depth(), b.depth());
    }

    public static void main(String[] arguments) {
        System.out.println(Solver.create().withNodeSelector(new BreadthFirst()).solve(SampleModels.auction()));
    }
}
