package dev.sorrel.search;

import java.util.Random;

/**
 * The node being worked on, with its LP solved. It is a live view, valid only during the call that receives it: copy
 * what you keep. Sorrel implements this; do not.
 */
public interface NodeState {
    /** The problem that all indices refer to. It stays the same object throughout the tree. */
    Problem problem();

    /** The node's place in the tree. */
    Node node();

    /** A variable's local lower bound. */
    double lower(int variable);

    /** A variable's local upper bound. */
    double upper(int variable);

    /** The node's LP solution. */
    LpSolution lp();

    /**
     * A new array of the integer variables with a fractional LP value, ascending. A binary whose indicator, set or semi
     * variable the LP breaks counts as one half. If the model has branching priorities, only those of the highest.
     */
    int[] candidates();

    /** The dual bound at which a node is pruned; infinite until there is a solution. */
    double cutoff();

    /** A variable's value in the best solution; 0 if there is none. */
    double incumbentValue(int variable);

    /** A variable's mean value over the improving solutions found; 0 if there is none. */
    double meanSolutionValue(int variable);

    /** The search's pseudocosts, which it updates after every child's LP under any rule. */
    Pseudocosts pseudocosts();

    /** The search's counters and bounds. */
    SearchProgress progress();

    /** The seeded source for a rule's random choices. */
    Random random();

    /** Solves both children's LPs of a candidate, each for at most so many iterations. It changes nothing. */
    Probe probe(int variable, int iterationLimit);

    /**
     * As {@link #probe}, with propagation in each child. The search keeps the solutions and conflicts that turn up, and
     * {@link #learn} also applies the bounds that both children share.
     */
    default Probe explore(int variable, int iterationLimit) {
        return probe(variable, iterationLimit);
    }

    /**
     * Lets the search use a probe of this node: for pseudocosts, for the children's bounds, and to tighten the variable
     * if a child is pruned.
     *
     * @return true if the node was tightened; it is then solved again, and the rule's choice is ignored
     */
    boolean learn(Probe probe);
}
