package dev.sorrel.search;

/** A live view of a solve's counters. Its bounds are in the original model's sense. Sorrel implements this; do not. */
public interface SearchProgress {
    /** Wall time since the solve began. */
    double seconds();

    /** The number of nodes whose LP was solved. */
    long nodes();

    /** The number of nodes that wait. */
    long openNodes();

    /** All simplex iterations. */
    long lpIterations();

    /** The simplex iterations of the nodes' own LPs, the root's excluded. */
    long nodeLpIterations();

    /** The simplex iterations of strong branching. */
    long probeLpIterations();

    /** The reporting thread's counted work, in units of about one visit to a matrix entry. It repeats exactly. */
    default long work() {
        return 0;
    }

    /** The best solution's objective; infinite if there is none. */
    double primalBound();

    /** The proven limit on the objective; infinite if there is none. */
    double dualBound();

    /** |primal - dual| / |primal|; 0 if they are equal, and infinite if either is. */
    default double gap() {
        double primal = primalBound();
        double distance = Math.abs(primal - dualBound());
        return distance == 0 ? 0 : Double.isFinite(distance) ? distance / Math.abs(primal) : Double.POSITIVE_INFINITY;
    }
}
