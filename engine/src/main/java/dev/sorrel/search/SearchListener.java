package dev.sorrel.search;

import dev.sorrel.Result;
import dev.sorrel.model.Model;

/**
 * Hears the events of a solve, on the solving thread. With several threads each worker reports its own nodes and
 * solutions, one call at a time; how the calls of different workers interleave may vary from run to run. Every method
 * does nothing by default.
 */
public interface SearchListener {
    /** The solve begins. With several objectives, each priority is a solve of a model of its own. */
    default void started(Model model) {}

    /** Presolve is done. It runs again at each restart. */
    default void presolved(Problem problem) {}

    /** The root LP was solved, at first or after a round of cuts. */
    default void rootLpSolved(Problem problem, SearchProgress progress) {}

    /** Work on the root is done; a tree is searched on this problem. A restart starts another, with ids from 0. */
    default void treeStarted(Problem problem) {}

    /** A node's LP has an optimum below the cutoff. A node that is tightened afterwards is reported again. */
    default void nodeSolved(NodeState state) {}

    /** The rule has chosen this variable, and the node is about to be split. */
    default void branching(NodeState state, int variable) {}

    /** A node has ended, and {@link Node#outcome()} says how. */
    default void nodeClosed(Node node, SearchProgress progress) {}

    /** The solve stops at a limit, or restarts, with this node still open. */
    default void nodeLeftOpen(Node node) {}

    /** A better solution has passed the check against the original model. */
    default void solutionFound(String source, SearchProgress progress) {}

    /**
     * The values of that solution, by the index of the user's variables; {@link Model#value} reads them. The array is
     * the listener's own. The solve waits for this call, so hand slow work to another thread.
     */
    default void incumbentChanged(double[] values, SearchProgress progress) {}

    /** A line for a log, such as what became of an earlier solution. Its wording may change. */
    default void message(String text) {}

    /** The solve has ended. */
    default void finished(Result result) {}
}
